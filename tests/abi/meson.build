if get_option('default_library') != 'static' and host_machine.system() == 'linux'
  shared = get_option('default_library') == 'both' ? libreliab.get_shared_lib() : libreliab
  test('exports', python, args: [files('abi.py'), 'exports', shared], suite: 'abi')
endif

headers = find_program('headers')
test('headers-c99', headers, args: [cc.cmd_array(), '-x', 'c', '-std=c99'], suite: 'abi')
if have_cpp
  cpp = meson.get_compiler('cpp')
  test('headers-c++11', headers, args: [cpp.cmd_array(), '-x', 'c++', '-std=c++11'], suite: 'abi')
endif
