command_sources = files('cli/help.c', 'cli/parsed-command.c', 'cli/run-document.c')

emboot_cli = executable('emboot-cli', command_sources,
  'cli/argument-parser.c', 'cli/main.c', 'cli/output-files.c', 'cli/pin-flags.c',
  'cli/progress.c',
  dependencies: plots_dep,
  install: true,
)
reference = executable('reference', command_sources, 'cli/options-reference.c', dependencies: plots_dep)

application_source = files('application.c', 'preferences.c')

emboot = executable('emboot', 'main.c', application_source,
  dependencies: ui_dep,
  install: true,
  win_subsystem: 'windows',
)
