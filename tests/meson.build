if not cpp.has_header('doctest/doctest.h')
  error('the tests need doctest (Debian: doctest-dev), or configure with -Dtests=disabled')
endif

test_options = unity_options + optimized['0']
test_main = static_library('netopt-test-main', 'support/main.cpp', override_options: optimized['0'])
test_support = static_library('netopt-test-support', 'support/exact_program.cpp', 'support/random_problems.cpp',
  include_directories: private_includes,
  dependencies: [netopt_headers_dep, fmt_dep],
  override_options: optimized['0'])

# A program for each layer, and one for netopt-flow, which links nothing else but the generators.
suites = ['core', 'flow', 'graph', 'lp', 'ip', 'ilp', 'nlp', 'check', 'classic', 'solve', 'planning', 'routing',
          'generate', 'io', 'job']
flow_and_generators = declare_dependency(link_with: part_libraries['generate/generators'], dependencies: netopt_flow_dep)
unit_tests = []
foreach suite : suites
  subdir(suite)  # Sets `sources`.
  unit_tests += executable(suite + '-tests', sources,
    include_directories: ['support', 'fuzz', private_includes],
    link_with: [test_main, test_support],
    dependencies: [suite == 'flow' ? flow_and_generators : [netopt_dep, zlib_dep], lemon_solver_dep, fmt_dep, lemon_dep],
    override_options: test_options)
  test(suite, unit_tests[-1], suite: 'unit', workdir: meson.current_source_dir(), timeout: 900)
endforeach

# These two programs have all the code of some layers and no method, so they do not link if those layers call one.
model_parts = []
checker_parts = []
file_parts = []
foreach name, part : part_libraries
  layer = name.split('/')[0]
  model_parts += layer == 'core' or name.endswith('/model') ? part : []
  checker_parts += layer == 'check' ? part : []
  file_parts += layer in ['generate', 'io', 'report'] ? part : []
endforeach
unit_tests += executable('checkers-alone-tests',
  'check/alone/networks_test.cpp', 'check/alone/plans_test.cpp', 'check/alone/programs_test.cpp',
  link_whole: model_parts + checker_parts,
  link_with: test_main,
  dependencies: [netopt_headers_dep, fmt_dep, threads_dep],
  override_options: test_options)
test('checkers-alone', unit_tests[-1], suite: 'unit')
unit_tests += executable('files-alone',
  objects: test_main.extract_all_objects(recursive: false),
  link_whole: model_parts + file_parts,
  dependencies: [fmt_dep, threads_dep, utf8proc_dep, zlib_dep])
alias_target('unit-tests', unit_tests)

# It becomes a program only with libFuzzer's main: see `./dev fuzz`.
fuzz_target = static_library('netopt-fuzz-target', 'fuzz/target.cpp', include_directories: public_includes)
if cpp.get_id() == 'clang'
  executable('netopt-fuzz', 'fuzz/readers.cpp',
    include_directories: public_includes,
    link_whole: fuzz_target,
    link_with: file_parts + model_parts,
    link_args: '-fsanitize=fuzzer',
    dependencies: [fmt_dep, threads_dep, utf8proc_dep, zlib_dep],
    build_by_default: false)
endif

programs = commands + [netopt_benchmark] + examples
scripts = [
  'batch',
  'benchmark',
  'cases',
  'command',
  'compatibility',
  'congestion',
  'differential',
  'generators',
  'graph_files',
  'guarantee',
  'install',
  'knapsack',
  'known_answers',
  'limits',
  'linear_program',
  'names',
  'network',
  'peers',
  'plan',
  'programs',
  'report',
  'steps',
  'tour',
  'tutorial',
  'writing',
]
foreach name : scripts
  test(name, python,
    args: ['-B', files('apps' / name + '_test.py')],
    env: {'NETOPT_BUILD': meson.project_build_root()},
    depends: programs,
    priority: name == 'install' ? 1 : 0,
    timeout: 3600)
endforeach
