sources = files(
  'flow_check_test.cpp',
  'program_check_test.cpp',
)

# This program has all of the checkers' code and no method, so it does not link if a checker calls one.
checkers_alone = []
foreach name, part : part_libraries
  if name.startswith('core/') or name.startswith('check/') or name.endswith('/model')
    checkers_alone += part
  endif
endforeach
unit_tests += executable('checkers-alone-tests', 'alone/networks_test.cpp', 'alone/plans_test.cpp', 'alone/programs_test.cpp',
  include_directories: public_includes,
  link_whole: checkers_alone,
  link_with: test_main,
  dependencies: [fmt_dep, threads_dep],
  override_options: test_options)
test('checkers-alone', unit_tests[-1], suite: 'unit')
