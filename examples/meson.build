# Each example is also a test: it must run and succeed.
examples = [
  'first',
  'kernels',
  'lifetimes',
  'multistate',
  'network',
  'plugin',
  'repairable',
  'test_plan',
  'weak_points',
]
if jansson.found()
  examples += 'constraint'
endif

foreach name : examples
  program = executable(name, name + '.c', dependencies: reliab_dep)
  test(name, program, suite: 'examples', workdir: meson.project_source_root())
endforeach

if have_cpp and jansson.found()
  program = executable(
    'handles',
    'handles.cpp',
    dependencies: reliab_dep,
    override_options: 'cpp_std=c++11',
  )
  test('handles', program, suite: 'examples', workdir: meson.project_source_root())
endif
