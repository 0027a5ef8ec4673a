#include "generators.hpp"

#include <fmt/format.h>

#include <netopt/core/error.hpp>

namespace netopt {

void Requirements::refuse(std::string_view cause) const {
  throw InvalidInput(fmt::format("{}: {}", generator_, cause));
}

void Requirements::in_range(std::string_view what, std::int64_t value, std::int64_t low, std::int64_t high) const {
  if (value < low || value > high) refuse(fmt::format("{} must be from {} to {}, but is {}", what, low, high, value));
}

GeneratedInstance generate(const GeneratorParameters& parameters) {
  return std::visit([](const auto& chosen) { return generate_instance(chosen); }, parameters);
}

}  // namespace netopt
