# po/update extracts the texts, since some are in lessons, which xgettext cannot read.
translations = i18n.gettext(meson.project_name())[0]
