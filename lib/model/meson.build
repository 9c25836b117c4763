lib_sources += files(
  'component.c',
  'design.c',
  'goal.c',
  'model.c',
  'network.c',
  'notes.c',
  'structure.c',
  'subsystem.c',
  'uses.c',
  'validate.c',
)
