unit_tests += {
  'exact-enumeration': files('enumeration.c', 'brute_force.c', 'random_model.c'),
}
