doxygen = find_program('doxygen', required: get_option('docs'))
if not doxygen.found()
  subdir_done()
endif

doxyfile = configure_file(
  input: 'Doxyfile.in',
  output: 'Doxyfile',
  configuration: {
    'VERSION': meson.project_version(),
    'SOURCE': meson.project_source_root(),
    'OUTPUT': meson.current_build_dir(),
    'WARN_AS_ERROR': get_option('werror') ? 'FAIL_ON_WARNINGS' : 'NO',
  },
)
custom_target(
  'manual',
  output: 'html',
  command: [doxygen, doxyfile],
  build_always_stale: true,
  install: true,
  install_dir: get_option('datadir') / 'doc' / 'reliab',
)
