if get_option('tools') and jansson.found() and not meson.is_cross_build()
  test(
    'command',
    find_program('python3'),
    args: [files('command.py'), reliab_command],
    suite: 'unit',
    timeout: 300,
  )
  test(
    'plan-tests',
    find_program('python3'),
    args: ['-B', files('plan_tests.py'), reliab_command],
    suite: 'unit',
    timeout: 300,
  )
endif
