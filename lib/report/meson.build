# Each becomes a constant: src/page/table.js is assets::table_js.
assets = [
  'src/page/elements.js',
  'src/page/page.css',
  'src/page/plot.js',
  'src/page/table.js',
  'src/page/viewport.js',
  'src/picture/picture.css',
  'src/picture/picture.js',
  'src/plan/columns.js',
  'src/plan/geometry.js',
  'src/plan/labels.js',
  'src/plan/map.css',
  'src/plan/map.js',
  'src/plan/sections.js',
  'src/plan/symbols.js',
  'src/tour/tour.js',
]
fs = import('fs')
definitions = ''
foreach asset : assets
  definitions += 'inline constexpr std::string_view @0@ = R"asset(@1@)asset";\n'.format(
    fs.name(asset).underscorify(), fs.read(asset))
endforeach
configure_file(input: 'assets.hpp.in', output: 'assets.hpp', configuration: {'DEFINITIONS': definitions})

parts = {
  'pages': {
    'optimization': '1',
    'uses': [declare_dependency(include_directories: '.')],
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
