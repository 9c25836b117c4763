lib_sources += files(
  'compile.c',
  'diagram.c',
)
