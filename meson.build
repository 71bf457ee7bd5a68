project('emboot', 'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 0.63',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

app_id = 'org.emboot.Emboot'
root_include = include_directories('.')

add_project_arguments(
  cc.get_supported_arguments(
    '-Wconversion',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wold-style-definition',
    '-Wpointer-arith',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
    # GLib fixes the signatures of callbacks, and structs are filled in by naming their fields.
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
    '-fno-math-errno',
  ),
  '-DG_LOG_DOMAIN="Emboot"',
  language: 'c',
)

# Newer API is refused on every system, except in the wrappers that include newer-api.h.
if get_option('pin_versions')
  add_project_arguments(
    '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
    '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
    '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
    '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
    '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
    language: 'c',
  )
endif

has_x86_kernels = host_machine.cpu_family() == 'x86_64' and cc.has_argument('-mavx512dq')

config = configuration_data()
config.set_quoted('EB_APP_ID', app_id)
config.set_quoted('EB_VERSION', meson.project_version())
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('EB_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('EB_SCHEMA_DIR', get_option('prefix') / get_option('datadir') / 'glib-2.0/schemas')
config.set10('EB_HAVE_X86_KERNELS', has_x86_kernels)
configure_file(output: 'config.h', configuration: config)

subdir('core')
if not get_option('core_only')
  subdir('plots')
  subdir('resources')
  subdir('ui')
  subdir('app')
  subdir('po')
  subdir('data')
endif
if get_option('tests')
  subdir('tests')
endif
