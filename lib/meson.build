# A layer sees the headers in src/ only of the layers that it is `on`, so a wrong include does not compile. Of the
# layers that it `sees`, it gets the public headers alone. Users get the public headers of all.
problem_layers = ['graph', 'lp', 'ip', 'ilp', 'nlp', 'planning', 'routing']
layers = {
  'core': {'on': []},
  'graph': {'on': ['core']},
  'lp': {'on': ['core']},
  'ip': {'on': ['core', 'graph', 'lp']},
  'ilp': {'on': ['core', 'lp']},
  'nlp': {'on': ['core', 'lp'], 'sees': ['graph']},
  'check': {'on': ['core'], 'sees': problem_layers},
  'classic': {'on': ['core', 'graph', 'lp'], 'sees': problem_layers + ['check', 'solve']},
  'solve': {'on': ['core', 'graph', 'lp', 'ip', 'ilp', 'nlp', 'check', 'classic']},
  'planning': {'on': ['core', 'graph'], 'sees': ['solve']},
  'routing': {'on': ['core', 'graph', 'lp'], 'sees': ['solve']},
  'generate': {'on': ['core'], 'sees': ['graph']},
  'io': {'on': ['core'], 'sees': problem_layers, 'uses': [json_dep, utf8proc_dep, zlib_dep]},
  'report': {'on': ['core', 'graph', 'io']},
  'job': {'on': ['planning'], 'sees': ['solve', 'generate', 'report']},
}

# Of a subproject only a shared library is installed, which the parent's programs need.
installs = not meson.is_subproject()

public_includes = [include_directories('include', 'compat/include')]
private_includes = []
part_libraries = {}
all_parts = []
flow_parts = []
visible_layers = {}
foreach name, layer : layers
  visible = [name]
  foreach other : layer['on'] + layer.get('sees', [])
    is_followed = other in layer['on'] or other not in problem_layers
    foreach seen : is_followed ? visible_layers.get(other, [other]) : [other]
      visible += seen in visible ? [] : seen
    endforeach
  endforeach
  visible_layers += {name: visible}

  includes = []
  foreach seen : visible
    includes += seen / 'include'
  endforeach
  foreach below : [name] + layer['on']
    includes += below / 'src'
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

if installs
  install_data('netopt-config.cmake', install_dir: get_option('libdir') / 'cmake/netopt')
  configure_file(input: 'netopt-config-version.cmake.in', output: '@BASENAME@',
    configuration: {'VERSION': meson.project_version()},
    install_dir: get_option('libdir') / 'cmake/netopt')
endif
