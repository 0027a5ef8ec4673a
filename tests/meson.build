if not cpp.has_header('doctest/doctest.h')
  error('the tests need doctest (Debian: doctest-dev), or configure with -Dtests=disabled')
endif

test_options = unity_options + optimized['0']
test_main = static_library('netopt-test-main', 'support/main.cpp', override_options: optimized['0'])
test_support = static_library('netopt-test-support', 'support/exact_program.cpp', 'support/random_problems.cpp',
  include_directories: private_includes,
  dependencies: [netopt_dep, fmt_dep],
  override_options: test_options)

# A program for each layer.
unit_tests = []
foreach layer : ['core', 'graph', 'lp', 'ip', 'ilp', 'nlp', 'check', 'classic', 'solve', 'planning', 'routing', 'generate', 'io', 'job']
  subdir(layer)  # Sets `sources`.
  unit_tests += executable(layer + '-tests', sources,
    include_directories: ['support', 'fuzz', private_includes],
    link_with: [test_main, test_support],
    dependencies: [netopt_dep, lemon_solver_dep, fmt_dep, lemon_dep, zlib_dep],
    override_options: test_options)
  test(layer, unit_tests[-1], suite: 'unit', workdir: meson.current_source_dir(), timeout: 900)
endforeach
alias_target('unit-tests', unit_tests)

# It becomes a program only with libFuzzer's main: see `./dev fuzz`.
fuzz_target = static_library('netopt-fuzz-target', 'fuzz/target.cpp', include_directories: public_includes)
if cpp.get_id() == 'clang'
  executable('netopt-fuzz', 'fuzz/readers.cpp',
    include_directories: public_includes,
    link_whole: fuzz_target,
    link_with: all_parts,
    link_args: '-fsanitize=fuzzer',
    dependencies: [fmt_dep, threads_dep, zlib_dep],
    build_by_default: false)
endif

programs = commands + [netopt_benchmark] + examples
scripts = [
  'batch',
  'cases',
  'command',
  'compatibility',
  'generators',
  'install',
  'knapsack',
  'limits',
  'linear_program',
  'names',
  'network',
  'plan',
  'programs',
  'report',
  'steps',
  'tour',
  'tutorial',
]
foreach name : scripts
  test(name, python,
    args: ['-B', files('apps' / name + '_test.py')],
    env: {'NETOPT_BUILD': meson.project_build_root()},
    depends: programs,
    priority: name == 'install' ? 1 : 0,
    timeout: 3600)
endforeach
