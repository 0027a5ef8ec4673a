parts = {
  'generators': {
    'optimization': '2',
    'sources': files(
      'src/classic_input.cpp',
      'src/generators.cpp',
      'src/goto.cpp',
      'src/gridgen.cpp',
      'src/layered.cpp',
      'src/names.cpp',
      'src/netgen.cpp',
      'src/quadratic_costs.cpp',
    ),
  },
}
