unit_tests += {
  'conformance': files('conformance.c', 'specimens.c'),
  'heuristics': files('heuristics.c', 'specimens.c'),
  'operators': files('operators.c'),
}
