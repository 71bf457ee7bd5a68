test_arguments = '-DTEST_SOURCE_ROOT="@0@"'.format(meson.project_source_root())

# GLib is not built with ThreadSanitizer, which therefore has to be told what it does.
race_library = static_library('races', 'abuse/glib-races.c', dependencies: core_dep)
race_dep = []
if get_option('b_sanitize') == 'thread'
  wrapped = [
    'g_mutex_lock', 'g_mutex_unlock', 'g_cond_wait', 'g_cond_wait_until', 'g_thread_pool_new',
    'g_thread_pool_push', 'g_atomic_rc_box_release_full', 'g_once_init_leave',
  ]
  race_dep = declare_dependency(
    link_whole: race_library,
    link_args: '-Wl,--wrap=' + ',--wrap='.join(wrapped),
  )
endif

support_dep = declare_dependency(
  compile_args: test_arguments,
  dependencies: [core_dep, race_dep],
  link_with: static_library('support', 'support/support.c', c_args: test_arguments, dependencies: core_dep),
)

variables = {
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'GIO_USE_VFS': 'local',
  'G_SLICE': 'always-malloc',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
  'TSAN_OPTIONS': 'halt_on_error=1:ignore_noninstrumented_modules=1',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
}

# Each test is FOLDER/test-NAME.c, and the folders mirror the source.
folders = {
  'core/analyses': ['bootstrap', 'degenerate', 'design', 'em', 'new-model', 'prediction', 'reference', 'regression', 'select', 'simulate'],
  'core/base': ['typed-numbers'],
  'core/document': ['caption', 'document'],
  'core/em': ['em-properties'],
  'core/formula': ['formula'],
  'core/import': ['dialects', 'formats', 'plain-rows', 'text-reader'],
  'core/numeric': ['numeric', 'special-functions'],
  'core/regress': ['b-spline'],
  'core/resample': ['resampling', 'truth'],
  'core/run': ['job'],
  'core/shaping': ['recipe'],
}
suite_dependencies = {'core': [core_dep]}
more_sources = {
  'example-plots': ['plots/figures/layout-checks.c'],
  'layout': ['plots/figures/layout-checks.c'],
  'new-model': ['core/analyses/hidden-chain.c'],
}

abuse_dep = declare_dependency(
  link_with: static_library('abuse', 'abuse/random-options.c', 'abuse/fuzz-targets.c', dependencies: core_dep),
)

# It is compiled in every build, so that the linters see it.
fuzzer_library = static_library('fuzzer', 'abuse/fuzzer.c', dependencies: core_dep)
if get_option('fuzzer')
  executable('fuzzer',
    dependencies: [abuse_dep, core_dep],
    link_args: '-fsanitize=fuzzer',
    link_whole: fuzzer_library,
  )
endif

programs = []
if not get_option('core_only')
  folders += {
    'plots/engine': ['cards', 'math', 'placement'],
    'plots/export': ['export'],
    'plots/figures': ['bootstrap-figures', 'em-figures', 'geometry', 'layout', 'lessons', 'mechanisms'],
    'ui/state': ['example-plots', 'player'],
    'app/cli': ['cli'],
    'abuse': ['damage', 'sweep'] + (host_machine.system() == 'linux' ? ['faults'] : []),
  }
  suite_dependencies += {
    'plots': [plots_dep],
    'ui': [ui_dep],
    'app': [core_dep],
    'abuse': [plots_dep, abuse_dep],
  }
  programs = [emboot_cli, translations]
  variables += {
    'EMBOOT_CLI': emboot_cli.full_path(),
    'TEXTDOMAINDIR': meson.project_build_root() / 'po',
  }
endif

foreach folder, names : folders
  suite = folder.split('/')[0]
  foreach name : names
    test(name,
      executable('test-' + name, folder / 'test-' + name + '.c', more_sources.get(name, []),
        dependencies: [support_dep, suite_dependencies[suite]],
      ),
      suite: suite,
      depends: programs,
      env: variables,
      protocol: 'tap',
      timeout: 300,
    )
  endforeach
endforeach

executable('calibrate',
  'calibration/calibrate.c',
  'calibration/interval-studies.c',
  'calibration/mixture-studies.c',
  'calibration/regression-studies.c',
  'calibration/study.c',
  'calibration/test-studies.c',
  dependencies: support_dep,
)

if get_option('core_only')
  subdir_done()
endif

robot_dep = declare_dependency(
  dependencies: [support_dep, ui_dep],
  link_with: static_library('robot', 'support/robot.c', application_source,
    dependencies: [support_dep, ui_dep.partial_dependency(compile_args: true, includes: true)],
  ),
)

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

window_folders = {
  'abuse': ['monkey'],
  'ui/options': ['locale'],
  'ui/pages': ['analysis-page', 'data-page', 'details', 'em-page', 'regression-pages', 'resampling-pages', 'start-page'],
  'ui/window': ['classroom', 'documents', 'pins-and-points', 'sharing', 'teaching', 'window'],
}
foreach folder, names : window_folders
  foreach name : names
    program = executable('test-' + name, folder / 'test-' + name + '.c', dependencies: [robot_dep, abuse_dep])
    test(name, xvfb_run,
      args: [display, program],
      suite: 'gui',
      env: window_variables,
      is_parallel: false,
      protocol: 'tap',
      timeout: 600,
    )
  endforeach
endforeach

executable('bench-core', 'bench/bench-core.c', dependencies: support_dep)
bench_window = executable('bench-window', 'bench/bench-window.c', dependencies: robot_dep)
benchmark('window', xvfb_run, args: [display, bench_window], env: window_variables, timeout: 600)
