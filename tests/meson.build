if not cpp.has_header('doctest/doctest.h')
  error('the tests need doctest (Debian: doctest-dev), or configure with -Dtests=disabled')
endif

# One program holds all C++ tests, and runs once for each layer's suite.
unit_tests = executable('netopt-tests',
  'check/flow_check_test.cpp',
  'check/program_check_test.cpp',
  'classic/ellipsoid_test.cpp',
  'classic/exact_simplex_test.cpp',
  'classic/integer_test.cpp',
  'classic/interior_test.cpp',
  'classic/networks_test.cpp',
  'core/context_test.cpp',
  'core/decimal_test.cpp',
  'core/fraction_test.cpp',
  'fuzz/readers.cpp',
  'fuzz/samples_test.cpp',
  'generate/generate_test.cpp',
  'graph/libraries_test.cpp',
  'graph/linear_methods_test.cpp',
  'graph/model_test.cpp',
  'graph/parts_test.cpp',
  'graph/stopping_test.cpp',
  'ilp/branch_and_cut_test.cpp',
  'ilp/cuts_test.cpp',
  'ilp/knapsack_test.cpp',
  'io/dimacs_test.cpp',
  'io/files_test.cpp',
  'io/format_test.cpp',
  'io/program_files_test.cpp',
  'io/solution_test.cpp',
  'io/tables_test.cpp',
  'io/tsplib_test.cpp',
  'ip/dense_test.cpp',
  'ip/general_test.cpp',
  'ip/iteration_test.cpp',
  'ip/laplacian_test.cpp',
  'ip/quadratic_flow_test.cpp',
  'lp/basis_factor_test.cpp',
  'lp/presolve_test.cpp',
  'lp/program_test.cpp',
  'nlp/descent_test.cpp',
  'nlp/optimality_test.cpp',
  'planning/commodities_test.cpp',
  'planning/design_test.cpp',
  'planning/plan_test.cpp',
  'routing/tour_test.cpp',
  'solve/as_network_test.cpp',
  'solve/convex_flow_test.cpp',
  'solve/lagrangian_test.cpp',
  'solve/max_flow_test.cpp',
  'solve/numbers_test.cpp',
  'solve/paths_test.cpp',
  'solve/program_analysis_test.cpp',
  'solve/routes_test.cpp',
  'solve/selections_test.cpp',
  'solve/semidefinite_test.cpp',
  'solve/sensitivity_test.cpp',
  'solve/simplex_test.cpp',
  'solve/solve_test.cpp',
  'solve/threads_test.cpp',
  'solve/what_if_test.cpp',
  'support/exact_program.cpp',
  'support/main.cpp',
  'support/random_problems.cpp',
  include_directories: ['support', private_includes],
  dependencies: [netopt_dep, lemon_solver_dep, fmt_dep, lemon_dep, zlib_dep],
  override_options: optimized['1'])

foreach suite : ['check', 'classic', 'core', 'generate', 'graph', 'ilp', 'io', 'ip', 'lp', 'nlp', 'planning', 'routing', 'solve']
  test(suite, unit_tests, args: ['--test-suite=' + suite], suite: 'unit', workdir: meson.current_source_dir(), timeout: 900)
endforeach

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
