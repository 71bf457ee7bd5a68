# Generated code, which the strict warnings are not meant for.
resources_library = static_library('emboot-resources',
  gnome.compile_resources('emboot-resources', 'emboot.gresource.xml',
    source_dir: ['.', '../data'],
    c_name: 'eb',
  ),
  c_args: '-w',
  dependencies: dependency('gio-2.0'),
)
