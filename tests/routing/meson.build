sources = files(
  'tour_test.cpp',
)
