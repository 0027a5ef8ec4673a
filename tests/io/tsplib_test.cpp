#include "tour/tsplib.hpp"

#include <doctest/doctest.h>

#include <netopt/core/error.hpp>

namespace netopt {
namespace {

std::string with_matrix(const std::string& format, const std::string& weights) {
  return "TYPE: TSP (remark)\nDIMENSION : 4\nEDGE_WEIGHT_TYPE:EXPLICIT\nEDGE_WEIGHT_FORMAT: " + format +
         "\nEDGE_WEIGHT_SECTION\n" + weights + "\n";
}

std::string with_points(const std::string& type, const std::string& points) {
  return "TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: " + type + "\nNODE_COORD_SECTION\n" + points;
}

TEST_CASE("each format of a TSPLIB matrix") {
  const std::vector<std::optional<Decimal>> matrix{0, 12, 13, 14, 12, 0, 23, 24, 13, 23, 0, 34, 14, 24, 34, 0};
  for (const auto& [format, weights] : std::vector<std::pair<std::string, std::string>>{
           {"FULL_MATRIX", "1e30 12 13 14 12 9\n23 24 13 23 9 34 14 24\n34 9"},
           {"UPPER_ROW", "12 13 14 23 24 34"},
           {"LOWER_ROW", "12 13 23 14 24 34"},
           {"UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"},
           {"LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"},
           {"UPPER_COL", "12 13 23 14 24 34"},
           {"LOWER_COL", "12 13 14 23 24 34"},
           {"UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"},
           {"LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"}}) {
    CAPTURE(format);
    CHECK(starts_tsplib(with_matrix(format, weights)));
    CHECK(parse_tsplib("f", with_matrix(format, weights)).matrix == matrix);
  }
}

TEST_CASE("decimal and asymmetric weights of TSPLIB") {
  const Tsplib read = parse_tsplib("f", with_matrix("FULL_MATRIX", "0 1.25 1 1 2 0 1 1 1 1 0 1 1 1 1 0"));
  CHECK(read.matrix.at(1) == Decimal(125, -2));
  CHECK(read.matrix.at(4) == 2);
  CHECK(read.type == TsplibType::atsp);
  CHECK(read.warnings.size() == 1);
}

TEST_CASE("the other sections of TSPLIB") {
  const Tsplib read = parse_tsplib("f", with_points("EUC_3D",
                                                    "0002 1e2 -2 3\n1 4 5 6\nFIXED_EDGES_SECTION\n2 1\n-1\n"
                                                    "DISPLAY_DATA_SECTION\n1 7 8\n2 9 10\n EOF\nrest\n"));
  const auto numbers = [](const std::vector<Coordinates>& points) {
    std::vector<double> all;
    for (const auto [x, y, z] : points) all.insert(all.end(), {x, y, z});
    return all;
  };
  CHECK(numbers(read.coordinates) == std::vector<double>{4, 5, 6, 100, -2, 3});
  CHECK(numbers(read.display) == std::vector<double>{7, 8, 0, 9, 10, 0});
  CHECK(read.fixed_edges == std::vector{std::pair{City(1), City(0)}});
  CHECK(parse_tsplib("f", "TYPE : TOUR\nTOUR_SECTION\n2 3\n1 -1\n1 2 3 -1\n-1\n").tour ==
        std::vector{City(1), City(2), City(0)});
}

TEST_CASE("bad TSPLIB files are refused with their line") {
  for (const auto& bad : std::vector<std::pair<std::string, std::string>>{
           {"NAME: x\nTYPE: CVRP\n", "f:2: the TYPE 'CVRP' is not supported"},
           {with_points("XRAY1", ""), "f:3: the EDGE_WEIGHT_TYPE 'XRAY1' is not supported"},
           {with_points("EUC_2D", "1 0 0\nEOF\n"), "f:6: expected 2 cities, but found only 1"},
           {with_points("EUC_2D", "1 0 0\n1 1 1\n"), "f:6: city 1 is given twice"},
           {with_points("EUC_2D", "1 0 0\n3 1 1\n"), "f:6: the city must be"},
           {with_points("EUC_2D", "1 0 0\n2 1 1\n3 1 1\n"), "f:7: expected a keyword"},
           {with_points("EUC_2D", "1 0 0\n2 1 1 1\n"), "f:6: EUC_2D needs 2 coordinates"},
           {with_points("MAN_3D", "1 0 0\n2 1 1 1\n"), "f:5: MAN_3D needs 3 coordinates"},
           {with_points("EXPLICIT", "1 0 0\n2 1 1\n"), "f: there is no EDGE_WEIGHT_SECTION"},
           {with_matrix("UPPER_ROW", "1 2 3 4 5"), "f:6: expected 6 weights, but found only 5"},
           {with_matrix("UPPER_ROW", "1 2 3 4 5 6 7"), "f:6: expected a keyword"},
           {with_matrix("FUNCTION", "1"), "f:5: an EDGE_WEIGHT_FORMAT"},
           {"DIMENSION: 2000000000\nNODE_COORD_SECTION\n1 0 0\n", "f:3: expected 2000000000 cities"}}) {
    CHECK_THROWS_WITH_AS(parse_tsplib("f", bad.first), doctest::Contains(bad.second.c_str()), ReadError);
  }
}

TEST_CASE("other files are not taken for TSPLIB") {
  for (const char* text : {"NAME x\nROWS\n", "Name: lanes\nfrom,to,cost\n", "max: x\nname: x <= 1\ntype: x >= 0\n", ""})
    CHECK_FALSE(starts_tsplib(text));
}

}  // namespace
}  // namespace netopt
