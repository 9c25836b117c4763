reliab_command = executable(
  'reliab',
  files(
    'cuts.c',
    'draw.c',
    'evaluate.c',
    'flags.c',
    'help.c',
    'importance.c',
    'job.c',
    'json.c',
    'list.c',
    'main.c',
    'measure.c',
    'numbers.c',
    'optimize.c',
    'plan_print.c',
    'plan_tests.c',
    'plan_walk.c',
    'result.c',
    'table.c',
    'terminal.c',
    'watch.c',
  ),
  dependencies: [reliab_dep, math],
  install: true,
)

install_man('reliab.1')
install_data(
  'reliab.bash',
  rename: 'reliab',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
