#include <netopt/io/tour_files.hpp>
#include <netopt/report/tour.hpp>
