robust_dep = declare_dependency(
  link_with: static_library(
    'robust',
    ['questions.c', 'samples.c', 'searches.c', '../optimize/random_model.c'],
    dependencies: [internal_dep, cmocka],
  ),
  dependencies: [internal_dep, cmocka],
)

wrapped = []
foreach function : ['malloc', 'calloc', 'realloc', 'free', 'pthread_create']
  wrapped += '-Wl,--wrap=' + function
endforeach

robust_tests = {'format-1': ['format_1.c'], 'limits': ['limits.c'], 'threads': ['threads.c']}
if cc.has_multi_link_arguments(wrapped)
  robust_tests += {
    'allocation': ['allocation.c', 'allocator.c'],
    'arguments': ['arguments.c', 'allocator.c', 'fixture.c', 'sweep.c'],
  }
endif

foreach name, sources : robust_tests
  program = executable(
    'test-' + name,
    sources,
    link_args: 'allocator.c' in sources ? wrapped : [],
    dependencies: robust_dep,
  )
  test(name, program, suite: 'unit', timeout: 300)
endforeach
