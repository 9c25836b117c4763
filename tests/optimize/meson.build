unit_tests += {
  'problem': files('problem.c'),
  'exact-enumeration': files('enumeration.c', 'brute_force.c', 'random_model.c'),
  'exact-solvers': files('solvers.c', 'random_model.c'),
}
if jansson.found()
  unit_tests += {
    'exact-edges': files('edges.c'),
    'exact-papers': files('papers.c'),
  }
endif
