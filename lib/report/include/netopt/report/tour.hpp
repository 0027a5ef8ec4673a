// A tour as one self-contained web page.
#pragma once

#include <iosfwd>
#include <span>

#include <netopt/io/tour_files.hpp>

namespace netopt {

/// On roads, `route` has the sites that the tour passes, from the first stop back to it.
void write_report(std::ostream& out, const TourFile& file, const TourResult& result, std::span<const Node> route = {});

}  // namespace netopt
