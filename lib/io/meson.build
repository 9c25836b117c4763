lib_sources += files(
  'dot.c',
  'dot_plan.c',
  'dot_text.c',
)

lib_sources += files(
  'csv_cells.c',
  'csv_component.c',
  'csv_header.c',
  'csv_number.c',
  'csv_read.c',
  'csv_rows.c',
  'csv_survey.c',
  'csv_units.c',
  'encoding.c',
  'file.c',
  'json_layout.c',
  'json_scan.c',
  'json_write_structure.c',
  'json_write_subsystem.c',
  'json_writer.c',
  'numeral.c',
  'places.c',
  'read.c',
  'write.c',
)
if jansson.found()
  lib_sources += files(
    'json_behaviour.c',
    'json_model.c',
    'json_parse.c',
    'json_reader.c',
    'json_structure.c',
    'json_subsystem.c',
  )
else
  lib_sources += files('json_absent.c')
endif

install_data('model.schema.json', install_dir: get_option('datadir') / 'reliab')
