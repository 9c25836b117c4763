public_includes = include_directories('.')
public_headers = files(
  'reliab/analysis.h',
  'reliab/base.h',
  'reliab/control.h',
  'reliab/design.h',
  'reliab/draw.h',
  'reliab/evaluator.h',
  'reliab/io.h',
  'reliab/kernels.h',
  'reliab/model.h',
  'reliab/optimizer.h',
  'reliab/problem.h',
  'reliab/reliab.h',
  'reliab/result.h',
  'reliab/search.h',
  'reliab/structure.h',
  'reliab/testing.h',
  'reliab/ugf.h',
)
install_headers(public_headers, subdir: 'reliab')
