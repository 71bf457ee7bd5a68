plots_dependencies = [
  core_dep,
  dependency('cairo-pdf', version: '>= 1.16', include_type: 'system'),
  dependency('cairo-svg', version: '>= 1.16', include_type: 'system'),
  dependency('pangocairo', version: '>= 1.50', include_type: 'system'),
]

plots_sources = files(
  'catalogue.c',
  'export.c',
  'figure.c',
  'figures/column.c',
  'figures/consistency.c',
  'figures/coverage.c',
  'figures/ecdf.c',
  'figures/fit.c',
  'figures/growth.c',
  'figures/histogram.c',
  'figures/influence.c',
  'figures/intervals.c',
  'figures/null.c',
  'figures/parameters.c',
  'figures/pieces.c',
  'figures/q.c',
  'figures/qq.c',
  'figures/resampled-ecdfs.c',
  'figures/responsibilities.c',
  'figures/running.c',
  'figures/sample.c',
  'figures/scatter.c',
  'figures/tested.c',
  'figures/traces.c',
  'figures/worlds.c',
  'hit.c',
  'layout-labels.c',
  'layout-panels.c',
  'layout.c',
  'render.c',
  'scale.c',
  'sheet.c',
  'text.c',
  'theme.c',
)

plots_library = static_library('emboot-plots', plots_sources, dependencies: plots_dependencies)

plots_dep = declare_dependency(dependencies: plots_dependencies, link_with: plots_library)
