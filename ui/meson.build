ui_dependencies = [
  plots_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

ui_sources = files(
  'adder.c',
  'analysis-page.c',
  'banner.c',
  'chooser.c',
  'column-dialog.c',
  'column-head.c',
  'data-page-editing.c',
  'data-page.c',
  'data-state.c',
  'dataset.c',
  'examples.c',
  'export-dialog.c',
  'export-options.c',
  'option-field-formula.c',
  'option-field-law.c',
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
  'saving.c',
  'stage.c',
  'start-page.c',
  'table-view-cells.c',
  'table-view-editor.c',
  'table-view-input.c',
  'table-view.c',
  'transport.c',
  'widgets.c',
  'window-actions.c',
  'window-data-actions.c',
  'window.c',
)

ui_library = static_library('emboot-ui', ui_sources, dependencies: ui_dependencies)

ui_dep = declare_dependency(
  dependencies: ui_dependencies,
  link_with: ui_library,
  link_whole: resources_library,
)
