emboot_cli = executable('emboot-cli',
  'cli/command.c',
  'cli/document.c',
  'cli/help.c',
  'cli/main.c',
  'cli/outputs.c',
  'cli/progress.c',
  dependencies: plots_dep,
  install: true,
)

application_source = files('application.c')

emboot = executable('emboot', 'main.c', application_source,
  dependencies: ui_dep,
  install: true,
  win_subsystem: 'windows',
)
