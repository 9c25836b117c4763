lib_sources += files(
  'dot_text.c',
)
