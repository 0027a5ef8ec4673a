#include "tables/roles.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <netopt/core/error.hpp>

#include "tables/spelling.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

/// For each role its name, and then its synonyms, without spaces or punctuation.
constexpr std::array<std::string_view, Names<Role>::values.size()> spellings{
    "from origin orig source src tail start sender shipfrom von",
    "to destination dest dst target head end sink receiver shipto nach",
    "cost costs unitcost price unitprice rate freight freightrate freightcost shippingcost transportcost "
    "transportationcost linearcost weight length distance dist time traveltime duration kosten preis",
    "capacity capacities cap max maximum upper upperbound upperlimit ub limit maxflow maxcapacity capacitymax "
    "maxquantity maxvolume throughput maxthroughput throughputcapacity kapazität",
    "lower min minimum low lowerbound lowerlimit lb minflow mincapacity capacitymin minquantity minvolume",
    "quadratic quad quadraticcost quadcost",
    "twoway 2way bothways bidirectional bidirected undirected bothdirections",
    "oneway 1way directed",
    "fixedcost fixedcosts fixedcharge openingcost setupcost fixkosten",
    "minlot minimumlot minlotsize minimumlotsize minorder minimumorder moq",
    "reversecost revcost costreverse backwardcost",
    "reversecapacity revcapacity capacityreverse backwardcapacity",
    "practicalcapacity practicalcap bprcapacity vdfcapacity vdfcap",
    "congestionfactor alpha b α bpralpha bprb bprfactor vdfalpha",
    "congestionpower beta power β bprbeta bprpower vdfbeta",
    "node nodes site name id location city place facility vertex knoten ort",
    "supply supplies netsupply totalsupply balance production stock available availability angebot",
    "demand demands netdemand totaldemand need needs required requirement consumption bedarf nachfrage",
    "x lon long lng longitude easting xcoord xcoordinate posx xpos",
    "y lat latitude northing ycoord ycoordinate posy ypos",
    "commodity commodities product item sku goods article material produkt artikel",
    "scenario scenarios case variant szenario",
};

/// Words that may follow a role's name without changing its meaning.
constexpr std::string_view idle_words =
    "node site name id code location city place eur usd gbp chf km m mi miles h hours s seconds minutes "
    "t kg tons tonnes units pallets qty quantity deg";

std::string_view spellings_of(Role role) { return spellings.at(static_cast<std::size_t>(role)); }
std::string_view plain_name(Role role) { return spellings_of(role).substr(0, spellings_of(role).find(' ')); }

/// In lower case. Punctuation and currency signs part words, as does the capital in "fromNode".
std::vector<std::string> words_of(std::string_view header) {
  std::string text = as_displayed(header);
  for (const std::string_view sign : {"€", "£", "¥", "°"}) {
    for (auto at = text.find(sign); at != std::string::npos; at = text.find(sign, at))
      text.replace(at, sign.size(), " ");
  }
  std::vector<std::string> words(1);
  bool after_small = false;
  for (const char c : text) {
    const bool small = c >= 'a' && c <= 'z';
    const bool capital = c >= 'A' && c <= 'Z';
    const bool in_word = small || capital || is_digit(c) || !is_ascii(c);
    if (!in_word || (capital && after_small)) words.emplace_back();
    if (in_word) words.back() += c;
    after_small = small;
  }
  std::erase(words, "");
  std::ranges::transform(words, words.begin(), lower_case);
  return words;
}

std::string joined(const std::vector<std::string>& words) {
  std::string text;
  for (const std::string& word : words) text += word;
  return text;
}

}  // namespace

Header::Header(std::string_view text)
    : words_(words_of(text)), whole_(joined(words_)), is_roleless_(text.ends_with(roleless_mark)) {
  text = text.substr(0, text.find_first_of("([", 1));
  without_unit_ = joined(words_of(text));
  std::vector<std::string> stem = words_of(text.substr(0, text.find('/')));
  stem.erase(std::ranges::find_if(stem, [](const auto& word) { return word == "per" || word == "in"; }), stem.end());
  while (stem.size() > 1 && is_among(stem.back(), idle_words)) stem.pop_back();
  stem_ = joined(stem);
}

Claim Header::claim(Role role) const {
  if (is_roleless_) return Claim::none;
  if (whole_ == plain_name(role)) return Claim::name;
  if (is_among(whole_, spellings_of(role))) return Claim::synonym;
  // "Capacity (min)" is a lower bound, and so no capacity.
  if (role == Role::capacity && is_among(whole_, spellings_of(Role::lower))) return Claim::none;
  if (without_unit_ == plain_name(role)) return Claim::name_with_unit;
  return is_among(stem_, spellings_of(role)) ? Claim::synonym : Claim::none;
}

bool Header::resembles(Role role) const {
  const std::string_view name = plain_name(role);
  if (name.size() < 4 || is_roleless_) return false;
  // Any slip in "practical capacity" still leaves a word that is near to "capacity".
  if (role == Role::capacity && whole_.starts_with("pract")) return false;
  if (role == Role::lower && stem_ == "power") return false;
  const std::size_t slips = name.size() < 8 ? 1 : 2;
  const auto is_near = [&](const std::string& word) { return edit_distance(word, name, slips) <= slips; };
  const auto is_bound = [&](const std::string& word) {
    return (role == Role::capacity && is_among(word, "cap max maximum limit upper")) ||
           (role == Role::lower && is_among(word, "min minimum"));
  };
  return is_near(stem_) || std::ranges::any_of(words_, is_near) || std::ranges::any_of(words_, is_bound) ||
         (role == Role::practical_capacity && whole_.starts_with("practicalcap")) ||
         (role == Role::two_way && is_among(stem_, "direction directions reversible"));
}

bool Header::names_free_flow_cost() const {
  const auto starts_with = [&](std::string_view name) { return whole_.starts_with(name); };
  return !is_roleless_ &&
         (is_among(stem_, "fftt t0") ||
          std::ranges::any_of(std::array{"freeflowcost", "freeflowtime", "freeflowtraveltime"}, starts_with));
}

bool is_total(std::string_view label) {
  label = label.substr(0, label.find_first_of("(:"));
  return contains_any(label.substr(0, 1), "tTsSgG") &&
         is_among(folded(label), "total totals grandtotal subtotal sum summe gesamt totaal totale totalt");
}

bool is_known_header(std::string_view text) {
  if (text.empty() || text.size() > 60 || contains_any(text, ",;\t|") || is_digit(text.front())) return false;
  const Header header(text);
  const auto claims = [&](Role role) { return header.claim(role) != Claim::none; };
  return std::ranges::any_of(lane_roles, claims) || std::ranges::any_of(site_roles, claims);
}

bool ColumnChoice::names(std::string_view cell) const { return !header.empty() && folded(cell) == folded(header); }

bool is_switched_off(Role role, std::span<const ColumnChoice> choices) {
  return std::ranges::any_of(choices, [&](const auto& choice) { return choice.role == role && choice.header.empty(); });
}

bool is_chosen(Role role, std::span<const ColumnChoice> choices) {
  return std::ranges::count(choices, role, &ColumnChoice::role) > 0;
}

void choose_by_default(std::vector<ColumnChoice>& choices, Role role, std::string header) {
  if (!is_chosen(role, choices)) choices.push_back({role, std::move(header)});
}

std::vector<ColumnChoice> parse_choices(std::span<const std::string> columns) {
  std::vector<ColumnChoice> choices;
  for (const std::string_view column : columns) {
    const std::size_t equals = column.find('=');
    const auto* role = std::ranges::find_if(spellings, [name = joined(words_of(column.substr(0, equals)))](auto list) {
      return list.substr(0, list.find(' ')) == name;
    });
    if (equals == std::string_view::npos || role == spellings.end()) {
      std::string names;
      for (const char* name : Names<Role>::values) names.append(names.empty() ? "" : ", ").append(name);
      throw InvalidInput(
          fmt::format("--column takes ROLE=HEADER, where ROLE is one of {}, but got {}", names, in_quotes(column)));
    }
    choices.push_back({static_cast<Role>(role - spellings.begin()), std::string(trimmed(column.substr(equals + 1)))});
  }
  return choices;
}

}  // namespace netopt
