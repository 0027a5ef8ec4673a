#include "page/page.hpp"

#include <algorithm>

#include "assets.hpp"
#include "text/printer.hpp"

namespace netopt {
namespace {

/// The policy makes the browser itself refuse to fetch anything.
constexpr std::string_view head = R"html(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
)html";

/// Only a '<' can end a script element or open a comment in it, and JSON has none outside its strings.
void print_json(Printer& printer, std::string_view json) {
  for (auto at = json.find('<'); at != std::string_view::npos; at = json.find('<')) {
    printer.print(json.substr(0, at), "\\u003c");
    json.remove_prefix(at + 1);
  }
  printer.print(json);
}

void print_summary(Printer& printer, const Page& page) {
  printer.print("<header>\n<div><h1>", html_text(page.title), "</h1><p>", html_text(page.subtitle), "</p></div>\n",
                "<p class=\"verdict ", page.good_news ? "good" : "bad", "\">", html_text(page.verdict),
                "</p>\n</header>\n<dl class=\"tiles\">\n");
  for (const Tile& tile : page.tiles) {
    printer.print("<div><dt>", html_text(tile.label), "</dt><dd>", html_text(tile.value), "</dd><dd class=\"note\">",
                  html_text(tile.note), "</dd></div>\n");
  }
  printer.print("</dl>\n");
  if (page.notices.empty()) return;
  printer.print("<div class=\"notices\">\n");
  for (const std::string& notice : page.notices) printer.print("<p>", html_text(notice), "</p>\n");
  printer.print("</div>\n");
}

}  // namespace

std::string html_text(std::string_view text) {
  std::string html;
  for (const char letter : text) {
    switch (letter) {
      case '&': html += "&amp;"; break;
      case '<': html += "&lt;"; break;
      case '>': html += "&gt;"; break;
      case '"': html += "&quot;"; break;
      case '\'': html += "&#39;"; break;
      default: html += letter;
    }
  }
  return html;
}

std::string grouped(std::string_view number) {
  constexpr std::string_view narrow_space = "\u202f";  // A comma or a point would mean something else to some readers.
  std::string text(number);
  const std::size_t first = number.starts_with('-') ? 1 : 0;
  const std::size_t end = std::min(number.find_first_not_of("0123456789", first), number.size());
  for (std::size_t at = end; at > first + 3; at -= 3) text.insert(at - 3, narrow_space);
  return text;
}

void write_page(std::ostream& out, const Page& page) {
  Printer printer(out);
  printer.print(head, "<title>", html_text(page.title), "</title>\n<style>", assets::page_css);
  for (const std::string_view style : page.styles) printer.print(style);
  printer.print("</style>\n</head>\n<body>\n<main>\n");
  print_summary(printer, page);
  printer.print("<noscript><p>The rest of this page needs JavaScript.</p></noscript>\n</main>\n",
                R"(<script type="application/json" id="data">)");
  print_json(printer, page.data);
  printer.print("</script>\n<script>\n'use strict';\n", assets::elements_js);
  for (const std::string_view script : page.scripts) printer.print(script);
  printer.print("</script>\n</body>\n</html>\n");
  printer.flush();
}

}  // namespace netopt
