// The numbers of a solution, one for each node, arc or variable.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include <netopt/core/decimal.hpp>
#include <netopt/core/index.hpp>

namespace netopt {

/// Numbers kept as their method computed them: as doubles, or as exact multiples of one power of ten.
template <class Key>
class Values {
 public:
  Values() = default;
  explicit Values(std::vector<double> values) : data_(std::move(values)) {}
  /// The numbers `units[i] * 10^exponent`.
  explicit Values(std::vector<std::int64_t> units, int exponent = 0) : data_(std::move(units)), exponent_(exponent) {}
  explicit Values(std::vector<Int128> units, int exponent = 0) : data_(std::move(units)), exponent_(exponent) {}

  [[nodiscard]] std::size_t size() const {
    return std::visit([](const auto& data) { return data.size(); }, data_);
  }
  [[nodiscard]] bool empty() const { return size() == 0; }
  [[nodiscard]] IndexRange<Key> keys() const { return IndexRange<Key>(size()); }

  /// False if the numbers come from floating-point arithmetic.
  [[nodiscard]] bool is_exact() const { return !std::holds_alternative<std::vector<double>>(data_); }

  /// The nearest double. Throws `std::out_of_range` for a key that has no value, as do all keys without a solution.
  double operator[](Key key) const {
    if (const auto* reals = std::get_if<std::vector<double>>(&data_)) return reals->at(key.index());
    return exact(key).to_double();
  }

  /// The value with every digit.
  [[nodiscard]] Decimal exact(Key key) const {
    if (const auto* reals = std::get_if<std::vector<double>>(&data_)) return reals->at(key.index());
    if (const auto* wide = std::get_if<std::vector<Int128>>(&data_)) return {wide->at(key.index()), exponent_};
    return {std::get<std::vector<std::int64_t>>(data_).at(key.index()), exponent_};
  }

  /// All values at once if they are held as 64-bit integers, as for a linear problem in integers of ordinary size.
  /// Otherwise empty.
  [[nodiscard]] std::span<const std::int64_t> integers() const {
    const auto* units = std::get_if<std::vector<std::int64_t>>(&data_);
    return units != nullptr && exponent_ == 0 ? *units : std::span<const std::int64_t>();
  }

  /// All values at once if they are held as doubles. Otherwise empty.
  [[nodiscard]] std::span<const double> doubles() const {
    const auto* reals = std::get_if<std::vector<double>>(&data_);
    return reals != nullptr ? *reals : std::span<const double>();
  }

  [[nodiscard]] std::vector<double> to_doubles() const {
    std::vector<double> values;
    values.reserve(size());
    for (const Key key : keys()) values.push_back((*this)[key]);
    return values;
  }

 private:
  std::variant<std::vector<double>, std::vector<std::int64_t>, std::vector<Int128>> data_;
  int exponent_ = 0;
};

}  // namespace netopt
