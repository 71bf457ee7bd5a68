emboot_cli = executable('emboot-cli',
  'cli/command.c',
  'cli/help.c',
  'cli/main.c',
  'cli/progress.c',
  dependencies: plots_dep,
  install: true,
)
