lib_sources += files(
  'control.c',
  'decimal.c',
  'error.c',
  'memory.c',
  'names.c',
  'parallel.c',
  'text.c',
)
