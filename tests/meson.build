test_arguments = '-DTEST_SOURCE_ROOT="@0@"'.format(meson.project_source_root())

support_dep = declare_dependency(
  compile_args: test_arguments,
  dependencies: core_dep,
  link_with: static_library('support', 'support.c', c_args: test_arguments, dependencies: core_dep),
)

robot_dep = declare_dependency(
  dependencies: [support_dep, ui_dep],
  link_with: static_library('robot', 'gui/robot.c', application_source,
    dependencies: [support_dep, ui_dep.partial_dependency(compile_args: true, includes: true)],
  ),
)

variables = {
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'GIO_USE_VFS': 'local',
  'G_SLICE': 'always-malloc',
  'EMBOOT_CLI': emboot_cli.full_path(),
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
}

suites = {
  'core': [
    'bootstrap',
    'dialects',
    'document',
    'em',
    'em-properties',
    'formats',
    'formula',
    'job',
    'numeric',
    'plain-rows',
    'prediction',
    'recipe',
    'reference',
    'regression',
    'resampling',
    'simulate',
    'text-reader',
  ],
  'plots': ['export', 'layout', 'lessons'],
  'ui': ['player'],
  'app': ['cli'],
}
suite_dependencies = {'core': core_dep, 'plots': plots_dep, 'ui': ui_dep, 'app': core_dep}

foreach suite, names : suites
  foreach name : names
    test(name,
      executable('test-' + name, suite / 'test-' + name + '.c',
        dependencies: [support_dep, suite_dependencies[suite]],
      ),
      suite: suite,
      depends: emboot_cli,
      env: variables,
      protocol: 'tap',
      timeout: 300,
    )
  endforeach
endforeach

# The window's tests keep to a display of their own, away from the user's desktop and settings.
xvfb_run = find_program('xvfb-run', required: false, disabler: true)
display = ['--auto-servernum', '--server-args=-screen 0 1366x768x24']
window_variables = variables + {
  'GDK_BACKEND': 'x11',
  'GDK_SCALE': '1',
  'GTK_A11Y': 'test',
  'GSETTINGS_BACKEND': 'memory',
  'ADW_DISABLE_PORTAL': '1',
  'DBUS_SESSION_BUS_ADDRESS': 'disabled:',
  'XDG_CONFIG_HOME': meson.current_build_dir() / 'home',
}

window_tests = [
  'classroom',
  'data-page',
  'documents',
  'em-page',
  'regression-pages',
  'resampling-pages',
  'sharing',
  'window',
]
foreach name : window_tests
  program = executable('test-' + name, 'gui/test-' + name + '.c', dependencies: robot_dep)
  test(name, xvfb_run,
    args: [display, program],
    suite: 'gui',
    env: window_variables,
    is_parallel: false,
    protocol: 'tap',
    timeout: 600,
  )
endforeach

executable('bench-core', 'bench/bench-core.c', dependencies: support_dep)
bench_window = executable('bench-window', 'bench/bench-window.c', dependencies: robot_dep)
benchmark('window', xvfb_run, args: [display, bench_window], env: window_variables, timeout: 600)
