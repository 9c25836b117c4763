unit_tests += {'model': files('model.c')}
