core_dependencies = [
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('gsl', version: '>= 2.7', include_type: 'system'),
  dependency('json-glib-1.0', version: '>= 1.6', include_type: 'system'),
  dependency('uchardet', include_type: 'system'),
  dependency('intl'),
  cc.find_library('m', required: false),
]

kernel_variants = {'portable': []}
if has_x86_kernels
  kernel_variants += {
    'avx2': ['-mavx2', '-mfma'],
    'avx512': ['-mavx2', '-mfma', '-mavx512f', '-mavx512dq'],
  }
endif

kernel_libraries = []
foreach name, flags : kernel_variants
  kernel_libraries += static_library('kernels-' + name, 'numeric/kernels-vector.c',
    c_args: flags + ['-DEB_KERNELS_SYMBOL=eb_kernels_' + name, '-DEB_KERNELS_NAME="@0@"'.format(name)],
    dependencies: core_dependencies,
    include_directories: root_include,
  )
endforeach

core_sources = files(
  'analysis/analysis.c',
  'analysis/bootstrap-moment.c',
  'analysis/bootstrap-report.c',
  'analysis/bootstrap.c',
  'analysis/describe.c',
  'analysis/em-moment.c',
  'analysis/em-report.c',
  'analysis/em.c',
  'analysis/job.c',
  'analysis/options.c',
  'analysis/reading.c',
  'analysis/report.c',
  'analysis/writers.c',
  'base/error.c',
  'base/files.c',
  'base/format.c',
  'base/init.c',
  'base/names.c',
  'em/fit.c',
  'em/kmeans.c',
  'em/manual.c',
  'em/model.c',
  'em/models/normal-mixture.c',
  'em/models/normal-starts.c',
  'em/solver.c',
  'em/starts.c',
  'numeric/histogram.c',
  'numeric/kernels-plain.c',
  'numeric/kernels.c',
  'numeric/pool.c',
  'numeric/random.c',
  'numeric/sort.c',
  'numeric/summary.c',
  'resample/intervals.c',
  'resample/jackknife.c',
  'resample/replicates.c',
  'resample/scheme.c',
  'resample/statistic.c',
  'table/builder.c',
  'table/cell.c',
  'table/column.c',
  'table/csv.c',
  'table/grid.c',
  'table/header.c',
  'table/levels.c',
  'table/missing.c',
  'table/naming.c',
  'table/notes.c',
  'table/preview.c',
  'table/reader.c',
  'table/sample.c',
  'table/source.c',
  'table/table.c',
  'table/text/delimited.c',
  'table/text/encoding.c',
  'table/text/records.c',
  'table/text/separator.c',
)

core_library = static_library('emboot-core', core_sources,
  dependencies: core_dependencies,
  include_directories: root_include,
  link_whole: kernel_libraries,
)

core_dep = declare_dependency(
  dependencies: core_dependencies,
  include_directories: root_include,
  link_with: core_library,
)
