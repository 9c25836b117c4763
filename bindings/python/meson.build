# The Python package. Its one extension module holds the whole library.
python = import('python').find_installation(pure: false, modules: ['cffi'])

native_source = custom_target(
  input: ['native/generate.py', 'native/interrupt.h', public_headers],
  output: '_native.c',
  command: [python, '@INPUT0@', '@OUTPUT@', meson.project_source_root() / 'include', '@INPUT1@'],
)

glue = static_library(
  'glue',
  'native/interrupt.c',
  include_directories: public_includes,
  gnu_symbol_visibility: 'hidden',
)

# Jansson goes inside the module, so that a wheel needs nothing but libc. Debian compiles its
# archive for executables, and one direct reference to stdin keeps it out of a shared object. That
# reference only labels the errors of json_loadf(), which the library never calls: wrap it.
wrap_stdin = ['-Wl,--wrap=stdin', '-Wl,--defsym=__wrap_stdin=json_loadf']
hide_archives = cc.get_supported_link_arguments('-Wl,--exclude-libs,ALL')
static_jansson = declare_dependency(
  dependencies: dependency('jansson', version: '>= 2.13', static: true),
  link_args: host_machine.system() == 'linux' ? wrap_stdin : [],
)
jansson_fits = cc.links(
  '#include <jansson.h>\nint main(void) { return json_loads("", 0, 0) != 0; }',
  args: ['-shared', '-fPIC', hide_archives],
  dependencies: static_jansson,
  name: 'Jansson inside a shared object',
)
if not jansson_fits
  warning('Jansson cannot be linked statically: the package will need its shared library')
endif

# Another libreliab in the same process must not stand in for this one's functions.
exports = meson.current_source_dir() / 'native/exports.map'
native = python.extension_module(
  '_native',
  native_source,
  objects: libreliab.extract_all_objects(recursive: true),
  include_directories: [public_includes, include_directories('native')],
  # cffi's wrappers are not written for our warnings, and gain nothing from a slow compile.
  c_args: ['-w', '-O1'],
  dependencies: [math, threads, jansson_fits ? static_jansson : jansson],
  link_with: glue,
  link_args: [hide_archives, cc.get_supported_link_arguments('-Wl,--version-script=' + exports)],
  link_depends: exports,
  subdir: 'reliab',
  install: true,
  install_tag: 'python-runtime',
)
alias_target('python-package', native)

install_subdir(
  'reliab',
  exclude_directories: '__pycache__',
  install_dir: python.get_install_dir(),
  install_tag: 'python-runtime',
)
