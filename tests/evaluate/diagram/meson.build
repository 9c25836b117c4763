unit_tests += {
  'analysis': files('analysis.c', 'structures.c'),
  'diagram': files('diagram.c', 'structures.c'),
  'draw': files('draw.c', 'structures.c'),
}
