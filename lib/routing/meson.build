parts = {
  'model': {
    'optimization': '2',
    'sources': files(
      'src/model/tour_lengths.cpp',
      'src/model/tour_problem.cpp',
    ),
  },
  'tour': {
    'sources': files(
      'src/tour/assignment.cpp',
      'src/tour/branch_and_cut.cpp',
      'src/tour/construction.cpp',
      'src/tour/cut_pool.cpp',
      'src/tour/gomory_hu.cpp',
      'src/tour/instance.cpp',
      'src/tour/lin_kernighan.cpp',
      'src/tour/one_tree.cpp',
      'src/tour/pricing.cpp',
      'src/tour/relaxation.cpp',
      'src/tour/road_tour.cpp',
      'src/tour/separation.cpp',
      'src/tour/solve_tour.cpp',
    ),
  },
}
