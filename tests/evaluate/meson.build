unit_tests += {
  'batch': files('batch.c'),
  'k-out-of-n': files('k_out_of_n.c'),
  'lifetimes': files('lifetimes.c'),
  'multistate': files('multistate.c'),
  'repairable': files('repairable.c'),
  'ugf': files('ugf.c'),
}
