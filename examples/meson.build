# Each example is also a test: it must run and succeed.
examples = [
  'kernels',
  'lifetimes',
  'multistate',
  'network',
  'plugin',
  'repairable',
  'test_plan',
  'weak_points',
]

foreach name : examples
  program = executable(name, name + '.c', dependencies: [reliab_dep, math])
  test(name, program, suite: 'examples', workdir: meson.project_source_root())
endforeach
