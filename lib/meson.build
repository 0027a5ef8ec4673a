# Each layer is a Meson dependency of its own and sees only the layers that it names, so a wrong include does not
# compile. Layers and tests also see the headers in src/ of the layers below. Users see include/ alone.
layers = {
  'core': {'on': [], 'uses': [boost_dep, fmt_dep, threads_dep]},
  'graph': {'on': ['core'], 'uses': [eigen_dep, lemon_dep.partial_dependency(compile_args: true, includes: true)]},
  'lp': {'on': ['core'], 'uses': [eigen_dep]},
  'ip': {'on': ['graph', 'lp'], 'uses': []},
  'ilp': {'on': ['ip'], 'uses': []},
  'nlp': {'on': ['lp'], 'uses': []},
  'solve': {'on': ['ilp', 'nlp'], 'uses': []},
  'generate': {'on': ['graph'], 'uses': []},
  'io': {'on': ['graph', 'lp'], 'uses': [json_dep, zlib_dep]},
}

# Of a subproject only the shared library is installed, which the parent's programs need.
installs = not meson.is_subproject()

layer_deps = {}
layer_libraries = {}
all_layers = []
public_includes = [include_directories('include')]
foreach name, layer : layers
  subdir(name)  # Sets `sources`.
  headers = declare_dependency(include_directories: [name / 'include', name / 'src'], dependencies: layer['uses'])
  dependencies = [headers]
  foreach below : layer['on']
    dependencies += layer_deps[below]
  endforeach
  layer_deps += {name: declare_dependency(dependencies: dependencies)}
  layer_library = static_library('netopt-' + name, sources,
    cpp_args: library_arguments + (name == 'core' ? ['-DNETOPT_VERSION="@0@"'.format(meson.project_version())] : []),
    dependencies: dependencies,
    implicit_include_directories: false,
    override_options: library_options)
  layer_libraries += {name: layer_library}
  all_layers += layer_library
  public_includes += include_directories(name / 'include')
  if installs
    install_subdir(name / 'include/netopt', install_dir: get_option('includedir'))
  endif
endforeach

netopt_lib = library('netopt',
  link_whole: all_layers,
  dependencies: [fmt_dep, threads_dep, zlib_dep],
  version: meson.project_version(),
  install: installs or get_option('default_library') != 'static')

if installs
  install_subdir('include/netopt', install_dir: get_option('includedir'))
  # Spelled out, since Meson would also list what only netopt's own sources include.
  linked = ['fmt', 'zlib']
  is_static = get_option('default_library') == 'static'
  import('pkgconfig').generate(
    name: 'netopt',
    description: 'Fast, exact network optimization',
    libraries: ['-L${libdir}', '-lnetopt', '-pthread'],
    requires: ['eigen3'] + (is_static ? linked : []),
    requires_private: is_static ? [] : linked)
  install_data('netopt-config.cmake', install_dir: get_option('libdir') / 'cmake/netopt')
endif

# Boost and Eigen are for those who include <netopt/graph/boost_graph.hpp> or <netopt/graph/eigen.hpp>.
netopt_dep = declare_dependency(
  link_with: netopt_lib,
  include_directories: public_includes,
  dependencies: [boost_dep, eigen_dep, threads_dep])
