datadir = get_option('datadir')

foreach file : [
  [app_id + '.desktop', 'desktop', 'applications'],
  [app_id + '.metainfo.xml', 'xml', 'metainfo'],
]
  i18n.merge_file(input: file[0] + '.in', output: file[0], type: file[1],
    po_dir: '../po',
    install: true,
    install_dir: datadir / file[2],
  )
endforeach

gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')
install_data(app_id + '.mime.xml', rename: app_id + '.xml', install_dir: datadir / 'mime/packages')
install_data('../resources/icons' / app_id + '.svg',
  install_dir: datadir / 'icons/hicolor/scalable/apps',
)
install_data('emboot-cli.bash', rename: 'emboot-cli',
  install_dir: datadir / 'bash-completion/completions',
)

# The window has its own copies. These are for the command line, and to hand out.
install_subdir('examples', install_dir: datadir / 'emboot')
install_subdir('lessons', install_dir: datadir / 'emboot')
install_subdir('../docs', install_dir: datadir / 'doc/emboot')
install_data('../README.md', '../COPYING', install_dir: datadir / 'doc/emboot')

install_man('emboot.1')
if meson.can_run_host_binaries()
  custom_target(output: 'emboot-cli.1', command: [reference, 'man'], capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endif

meson.add_install_script('refresh-desktop', datadir)
