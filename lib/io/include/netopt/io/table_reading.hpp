// How a table was understood, for those who want to make sure that it was meant so.
#pragma once

#include <string>
#include <vector>

namespace netopt {

struct ColumnUse {
  /// A column without a header goes by its number, from 1.
  std::string header{};
  /// As `--column` names it, or empty if the column is not used.
  std::string role{};
};

struct TableReading {
  std::string file{};
  /// "lanes", "sites" or "commodities".
  std::string content{};
  /// In the file's order. A matrix has none.
  std::vector<ColumnUse> columns{};
  /// The conventions that were applied, each as a phrase.
  std::vector<std::string> notes{};
};

}  // namespace netopt
