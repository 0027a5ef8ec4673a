// The shell of every report: one web page that needs no other file and no network.
#pragma once

#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

namespace netopt {

/// `text` as it must be written to appear literally in an element or a quoted attribute.
std::string html_text(std::string_view text);

/// A number's text with its whole digits in groups of three, as the page's `formatNumber` writes them.
std::string grouped(std::string_view number);

/// A headline figure.
struct Tile {
  std::string label{};
  std::string value{};
  std::string note{};
};

/// The members are plain text unless they say otherwise.
struct Page {
  std::string title{};
  std::string subtitle{};
  std::string verdict{};
  bool good_news = true;
  std::vector<Tile> tiles{};
  /// Sentences that the reader must not miss.
  std::vector<std::string> notices{};
  /// JSON, which the scripts find as `data`. Its strings need no escapes beyond JSON's own.
  std::string data = "null";
  /// CSS and JavaScript, which follow the shared ones. The scripts add their sections with `addSection`.
  std::vector<std::string_view> styles{};
  std::vector<std::string_view> scripts{};
};

void write_page(std::ostream& out, const Page& page);

}  // namespace netopt
