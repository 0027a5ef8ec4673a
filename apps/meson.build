cli11_dep = dependency('CLI11', include_type: 'system')

# The programs use the library as any user does: through its public headers. Only lib/core's calls to the platform are
# shared with them, and lib/job's helpers for numbers, lists and file names, so that all arguments are treated alike.
shared_helpers = include_directories('../lib/core/src', '../lib/job/src')
support_lib = static_library('netopt-app-support', 'support/command_line.cpp',
  include_directories: shared_helpers,
  dependencies: [cli11_dep, fmt_dep, netopt_dep],
  override_options: optimized['1'])
support_dep = declare_dependency(
  link_with: support_lib,
  include_directories: ['support', shared_helpers],
  dependencies: [fmt_dep, netopt_dep])

lemon_solver_lib = static_library('netopt-lemon-solver', 'support/lemon_solver.cpp', 'support/network_peers.cpp',
  cpp_args: cpp.get_supported_arguments('-Wno-maybe-uninitialized'),  # Raised falsely inside Boost's edge iterator.
  dependencies: [lemon_dep, netopt_headers_dep])
lemon_solver_dep = declare_dependency(link_with: lemon_solver_lib, include_directories: 'support')

command_lib = static_library('netopt-command',
  'command/batch/batch.cpp',
  'command/batch/crew.cpp',
  'command/batch/instances.cpp',
  'command/batch/job.cpp',
  'command/batch/journal.cpp',
  'command/batch/overview.cpp',
  'command/batch/process_job.cpp',
  'command/batch/scenario_jobs.cpp',
  'command/convert.cpp',
  'command/front.cpp',
  'command/generate.cpp',
  'command/progress.cpp',
  'command/reading_watch.cpp',
  'command/solve.cpp',
  'command/verify.cpp',
  dependencies: support_dep,
  override_options: unity_options + optimized['1'])

# The installed programs find a shared library beside them, wherever the prefix is.
to_library = '$ORIGIN/..' / get_option('libdir')
netopt_command = executable('netopt', 'command/main.cpp',
  link_with: command_lib,
  dependencies: support_dep,
  install: true,
  install_rpath: to_library)
commands = [netopt_command]

# A program of its own, so that the plain command needs no MPI.
mpi_dep = dependency('ompi-c', include_type: 'system', required: get_option('mpi'))
if mpi_dep.found()
  commands += executable('netopt-mpi', 'mpi/main.cpp',
    cpp_args: ['-DOMPI_SKIP_MPICXX', '-DMPICH_SKIP_MPICXX'],
    include_directories: 'command',
    link_with: command_lib,
    dependencies: [support_dep, mpi_dep],
    install: true,
    install_rpath: to_library)
endif

python = find_program('python3')
custom_target('man page',
  output: 'netopt.1',
  command: [python, files('man_page.py'), netopt_command],
  capture: true,
  install: true,
  install_dir: get_option('mandir') / 'man1')

# Apart from the rest, so that ccache recognizes the rest in another checkout.
folders_lib = static_library('netopt-benchmark-folders', 'benchmark/folders.cpp',
  cpp_args: '-DNETOPT_SOURCE_FOLDER="@0@"'.format(meson.project_source_root()),
  dependencies: support_dep,
  override_options: optimized['1'])
netopt_benchmark = executable('netopt-benchmark',
  'benchmark/application.cpp',
  'benchmark/clp.cpp',
  'benchmark/command_run.cpp',
  'benchmark/dense_race.cpp',
  'benchmark/doubles_race.cpp',
  'benchmark/growth_race.cpp',
  'benchmark/instances.cpp',
  'benchmark/main.cpp',
  'benchmark/network_races.cpp',
  'benchmark/peer.cpp',
  'benchmark/peer_table.cpp',
  'benchmark/peer_times.cpp',
  'benchmark/process.cpp',
  'benchmark/program_race.cpp',
  'benchmark/python.cpp',
  'benchmark/python_peers.cpp',
  'benchmark/quadratic_races.cpp',
  'benchmark/reading_race.cpp',
  'benchmark/what_if_race.cpp',
  link_with: folders_lib,
  dependencies: [support_dep, lemon_solver_dep],
  override_options: unity_options)

examples = [
  executable('plan', 'examples/parent_project/plan.cpp', dependencies: netopt_dep, override_options: optimized['0']),
  executable('flow', 'examples/flow_project/flow.cpp', dependencies: netopt_flow_dep, override_options: optimized['0']),
]
example_names = [
  'assignment',
  'bin_packing',
  'blending',
  'congestion',
  'data_fitting',
  'diet',
  'either_or',
  'ellipsoid_oracle',
  'first_flow',
  'fixed_charge',
  'graph_layer',
  'job_distribution',
  'knapsack',
  'max_cut_bound',
  'max_flow',
  'named_network',
  'nearest_point',
  'paths',
  'portfolio',
  'production',
  'separating_ellipse',
  'set_selection',
  'side_constraint',
  'tour',
  'transport',
  'trees',
  'watch_pivots',
  'what_if',
]
foreach name : example_names
  examples += executable(name, 'examples' / name + '.cpp', dependencies: netopt_dep, override_options: optimized['0'])
endforeach
own_lemon = static_library('own_lemon', 'examples/parent_project/own_lemon.cpp',
  dependencies: lemon_dep,
  override_options: ['cpp_std=c++17'])
examples += executable('with_lemon', 'examples/parent_project/with_lemon.cpp',
  link_with: own_lemon,
  dependencies: [netopt_dep, lemon_dep],
  override_options: optimized['0'])
