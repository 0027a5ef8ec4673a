// Calling the functions that users supply.
#pragma once

#include <exception>
#include <span>
#include <string>
#include <string_view>

#include <netopt/core/error.hpp>

namespace netopt {

/// Such as "the gradient is not finite at (1, -2)".
std::string complaint(std::string_view function, std::string_view fault, std::span<const double> point);

/// Returns `call()`. What that throws is nested in an `InvalidInput` that says where it happened. `function` is the
/// name, or in a hot loop a callable that makes it.
template <class Name>
auto guarded(const Name& function, std::span<const double> point, const auto& call) {
  const auto message = [&] {
    if constexpr (std::invocable<Name>) {
      return complaint(function(), "threw an exception", point);
    } else {
      return complaint(function, "threw an exception", point);
    }
  };
  try {
    return call();
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    std::throw_with_nested(InvalidInput(message() + ": " + error.what()));
  } catch (...) {
    std::throw_with_nested(InvalidInput(message()));
  }
}

/// Throws `InvalidInput` unless the function has returned so many finite numbers.
void require_finite(std::string_view function, std::span<const double> returned, std::size_t count,
                    std::span<const double> point);

}  // namespace netopt
