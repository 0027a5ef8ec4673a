# A layer sees all headers of the layers that it is `on`, only the public ones of those that it `sees`, and no others.
# So a wrong include does not compile.
problem_layers = ['core', 'graph', 'lp', 'ip', 'ilp', 'nlp', 'planning', 'routing']
solver_layers = problem_layers + ['check', 'classic', 'solve']
layers = {
  'core': {'on': []},
  'graph': {'on': ['core']},
  'lp': {'on': ['core']},
  'ip': {'on': ['core', 'graph', 'lp']},
  'ilp': {'on': ['core', 'lp']},
  'nlp': {'on': ['core', 'lp'], 'sees': ['graph']},
  'check': {'on': ['core'], 'sees': problem_layers},
  'classic': {'on': ['core', 'graph', 'lp'], 'sees': problem_layers + ['check']},
  'solve': {'on': ['core', 'graph', 'lp', 'ip', 'ilp', 'nlp', 'check', 'classic'], 'sees': ['routing']},
  'planning': {'on': ['core', 'graph'], 'sees': solver_layers},
  'routing': {'on': ['core', 'graph', 'lp'], 'sees': solver_layers},
  'generate': {'on': ['core'], 'sees': ['graph']},
  'io': {'on': ['core'], 'sees': problem_layers, 'uses': [json_dep, utf8proc_dep, zlib_dep]},
  'report': {'on': ['core', 'graph', 'io'], 'sees': problem_layers},
  'job': {'on': ['core', 'io', 'planning'], 'sees': solver_layers + ['generate', 'report']},
}

# Of a subproject only a shared library is installed, which the parent's programs need.
installs = not meson.is_subproject()

public_includes = [include_directories('include', 'compat/include')]
private_includes = []
part_libraries = {}
all_parts = []
flow_parts = []
foreach name, layer : layers
  includes = []
  foreach seen : layers.keys()
    if seen == name or seen in layer['on']
      includes += [seen / 'include', seen / 'src']
    elif seen in layer.get('sees', [])
      includes += seen / 'include'
    endif
  endforeach

  # Each part is compiled as one translation unit. A part may be `in_flow`, may have `uses` and `arguments` of its own,
  # and names a lower `optimization` where more would gain nothing.
  subdir(name)
  foreach part_name, part : parts
    part_library = static_library('netopt-@0@-@1@'.format(name, part_name), part['sources'],
      include_directories: includes,
      implicit_include_directories: false,
      cpp_args: library_arguments + part.get('arguments', []),
      dependencies: [boost_dep, eigen_dep, fmt_dep, threads_dep] + layer.get('uses', []) + part.get('uses', []),
      override_options: unity_options + optimized[part.get('optimization', '3')],
      build_by_default: false)
    part_libraries += {name / part_name: part_library}
    all_parts += part_library
    flow_parts += part.get('in_flow', false) ? part_library : []
  endforeach

  public_includes += include_directories(name / 'include')
  private_includes += include_directories(name / 'src')
  if installs
    install_subdir(name / 'include/netopt', install_dir: get_option('includedir'))
  endif
endforeach

if installs
  install_subdir('include/netopt', install_dir: get_option('includedir'))
  install_subdir('compat/include/netopt', install_dir: get_option('includedir'))
endif

is_static = get_option('default_library') == 'static'
products = {
  'netopt-flow': {'parts': flow_parts, 'links': {'fmt': fmt_dep}, 'is': 'Minimum-cost flows, linear and quadratic'},
}
if missing.length() == 0
  products += {
    'netopt': {
      'parts': all_parts,
      'links': {'fmt': fmt_dep, 'libutf8proc': utf8proc_dep, 'zlib': zlib_dep},
      'is': 'Fast, exact network optimization',
    },
  }
endif

product_deps = {}
foreach name, product : products
  linked = [threads_dep]
  foreach _, linked_dep : product['links']
    linked += linked_dep
  endforeach
  product_library = library(name,
    link_whole: product['parts'],
    dependencies: linked,
    version: meson.project_version(),
    build_by_default: installs or not is_static,
    install: installs or not is_static)
  # Boost and Eigen are for those who include <netopt/graph/boost_graph.hpp> or <netopt/graph/eigen.hpp>.
  product_deps += {name: declare_dependency(
    link_with: product_library,
    include_directories: public_includes,
    dependencies: [boost_dep, eigen_dep, threads_dep],
    version: meson.project_version())}
  meson.override_dependency(name, product_deps[name])
  if installs
    # Spelled out, since Meson would also list what only netopt's own sources include.
    import('pkgconfig').generate(
      name: name,
      description: product['is'],
      libraries: ['-L${libdir}', '-l' + name, '-pthread'],
      requires: ['eigen3'] + (is_static ? product['links'].keys() : []),
      requires_private: is_static ? [] : product['links'].keys())
  endif
endforeach
netopt_dep = product_deps.get('netopt', dependency('', required: false))
netopt_flow_dep = product_deps['netopt-flow']
netopt_headers_dep = declare_dependency(include_directories: public_includes, dependencies: [boost_dep, eigen_dep])

if installs
  install_data('netopt-config.cmake', install_dir: get_option('libdir') / 'cmake/netopt')
  configure_file(input: 'netopt-config-version.cmake.in', output: '@BASENAME@',
    configuration: {'VERSION': meson.project_version()},
    install_dir: get_option('libdir') / 'cmake/netopt')
endif
