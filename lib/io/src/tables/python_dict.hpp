#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace netopt {

struct DictItem {
  std::string_view key;
  std::string_view value;
};

/// The items of a dictionary as Python prints it, such as `{'weight': 2.5, 'mode': 'rail'}`. Strings lose their quotes,
/// `np.float64(2.5)` is 2.5, and `None` is empty. Nothing is returned if the text is no dictionary.
std::optional<std::vector<DictItem>> parse_python_dict(std::string_view text);

}  // namespace netopt
