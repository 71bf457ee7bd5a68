ui_dependencies = [
  plots_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

ui_sources = files(
  'analysis-page.c',
  'banner.c',
  'chooser.c',
  'column-head.c',
  'data-page.c',
  'dataset.c',
  'examples.c',
  'export-dialog.c',
  'export-options.c',
  'option-fields-picked.c',
  'option-fields-typed.c',
  'option-form.c',
  'painter.c',
  'player.c',
  'plot-grid.c',
  'plot-panel.c',
  'plot-view.c',
  'progress.c',
  'results.c',
  'stage.c',
  'start-page.c',
  'table-view-cells.c',
  'table-view-input.c',
  'table-view.c',
  'transport.c',
  'widgets.c',
  'window-actions.c',
  'window.c',
)

ui_library = static_library('emboot-ui', ui_sources, dependencies: ui_dependencies)

ui_dep = declare_dependency(
  dependencies: ui_dependencies,
  link_with: ui_library,
  link_whole: resources_library,
)
