parts = {
  'pages': {
    'optimization': '1',
    'sources': files(
      'src/layout/distances.cpp',
      'src/layout/layers.cpp',
      'src/layout/layout.cpp',
      'src/page/page.cpp',
      'src/picture/picture.cpp',
      'src/plan/plan_data.cpp',
      'src/plan/report.cpp',
      'src/tour/tour_report.cpp',
    ),
  },
}
