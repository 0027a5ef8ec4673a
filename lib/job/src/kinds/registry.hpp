// All kinds of problem, and all options. docs/jobs.md says how to add a kind.
#pragma once

#include <vector>

#include "kinds/kind.hpp"

namespace netopt::job {

Kind commodities_kind();
Kind semidefinite_kind();
Kind program_kind();
Kind knapsack_kind();
Kind tsplib_kind();
Kind tour_kind();
Kind network_kind();

/// The first that recognizes a request serves it. The last recognizes all.
inline std::vector<Kind> all_kinds() {
  return {commodities_kind(), semidefinite_kind(), program_kind(), knapsack_kind(),
          tsplib_kind(),      tour_kind(),         network_kind()};
}

class Registry {
 public:
  Registry();

  [[nodiscard]] const std::vector<Declaration>& options() const { return declarations_.all; }
  [[nodiscard]] const Kind& kind_of(Job& job) const;

  /// An option that would do nothing must not be passed over in silence.
  void refuse_options_of_other_tasks(const Options& given, Task task) const;
  void refuse_options_of_other_kinds(Job& job, const Kind& kind) const;
  void warn_of_options_of_other_kinds(const Job& job, const Kind& kind) const;

 private:
  std::vector<Kind> kinds_ = all_kinds();
  Declarations declarations_;
};

}  // namespace netopt::job
