project('fyffe', 'c')

reliab = dependency('reliab', fallback: 'reliab', default_options: ['tools=false'])
executable('fyffe', 'fyffe.c', dependencies: reliab, install: true)
