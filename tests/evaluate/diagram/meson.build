unit_tests += {'diagram': files('diagram.c', 'structures.c')}
