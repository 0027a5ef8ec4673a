// The generators, and what they share.
#pragma once

#include <cstdint>
#include <string_view>

#include <netopt/generate/generate.hpp>

namespace netopt {

GeneratedInstance generate_instance(const NetgenParameters& parameters);
GeneratedInstance generate_instance(const GridgenParameters& parameters);
GeneratedInstance generate_instance(const GotoParameters& parameters);
GeneratedInstance generate_instance(const FramesParameters& parameters);
GeneratedInstance generate_instance(const LevelsParameters& parameters);
GeneratedInstance generate_instance(const GridParameters& parameters);

/// The classic programs hold their numbers in 32 bits.
inline constexpr std::int64_t classic_max = 2'147'483'647;
inline constexpr auto most_arcs = static_cast<std::int64_t>(Network::max_arcs);

/// Refuses parameters in the name of one generator.
class Requirements {
 public:
  constexpr explicit Requirements(std::string_view generator) : generator_(generator) {}

  [[noreturn]] void refuse(std::string_view cause) const;
  void in_range(std::string_view what, std::int64_t value, std::int64_t low, std::int64_t high = classic_max) const;

 private:
  std::string_view generator_;
};

/// The generators count nodes from 1.
inline Node numbered(std::int64_t number) { return Node(number - 1); }

}  // namespace netopt
