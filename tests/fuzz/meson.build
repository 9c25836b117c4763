# libFuzzer programs, which `tools/check fuzz` builds with Clang and runs.
fuzzers = []
foreach name, format : {'csv': 'RELIAB_FORMAT_CSV', 'json': 'RELIAB_FORMAT_JSON'}
  fuzzers += executable(
    'fuzz-' + name,
    ['mutator.c', 'reader.c', '../robust/questions.c', '../robust/searches.c'],
    c_args: '-DFORMAT=' + format,
    link_args: '-fsanitize=fuzzer',
    dependencies: internal_dep,
    build_by_default: false,
  )
endforeach
alias_target('fuzzers', fuzzers)
