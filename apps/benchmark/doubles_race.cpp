#include "application.hpp"
#include "races.hpp"
#include "timing.hpp"

namespace netopt {

void race_doubles(const RaceOptions& options) {
  const std::vector<std::string> instances = expand_lists(options.instances);
  print_header({"Instance", "Integers", "Costs in doubles", "All in doubles", "Costs / integers", "All / integers"});
  std::vector<double> of_costs;
  std::vector<double> of_all;
  for (const std::string& instance : instances) {
    std::vector<std::function<void()>> contestants;
    for (const char* const which : {"", "costs", "all"}) {
      contestants.emplace_back([&, any = load_any(Application::named(instance).with_doubles(which).name())] {
        std::visit([&](const auto& problem) { optimum_of(solve(problem, options.netopt)); }, any);
      });
    }
    const std::vector<double> seconds = median_seconds(contestants, options.repeats, options.patience);
    print_row({label_of(instance), figure(seconds[0]), figure(seconds[1]), figure(seconds[2]),
               figure(of_costs.emplace_back(seconds[1] / seconds[0])),
               figure(of_all.emplace_back(seconds[2] / seconds[0]))});
  }
  print_mean("Costs in doubles / integers", of_costs);
  print_mean("All in doubles / integers", of_all);
}

}  // namespace netopt
