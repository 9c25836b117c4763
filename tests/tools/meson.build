if get_option('tools') and jansson.found() and not meson.is_cross_build()
  test(
    'command',
    python,
    args: [files('command.py'), reliab_command],
    suite: 'unit',
    timeout: 300,
  )
  test(
    'plan-tests',
    python,
    args: ['-B', files('plan_tests.py'), reliab_command],
    suite: 'unit',
    timeout: 300,
  )
endif
