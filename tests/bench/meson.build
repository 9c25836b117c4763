# Built on demand: `meson compile -C build bench-NAME`.
benchmarks = {
  'diagrams': files('../evaluate/diagram/structures.c', 'diagrams.c'),
  'test-plans': files('test_plans.c'),
}

foreach name, sources : benchmarks
  executable('bench-' + name, sources, dependencies: internal_dep, build_by_default: false)
endforeach
