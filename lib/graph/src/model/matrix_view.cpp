#include <netopt/graph/matrix_view.hpp>

#include <fmt/format.h>

#include <netopt/core/error.hpp>

namespace netopt {

template <ProblemNumber Number>
MatrixView<Number>::MatrixView(std::span<const Number> numbers, std::size_t columns)
    : MatrixView(numbers.data(), columns == 0 ? 0 : numbers.size() / columns, columns,
                 {.row = static_cast<std::ptrdiff_t>(columns), .column = 1}) {
  if (rows_ * columns_ != numbers.size())
    throw InvalidInput(fmt::format("{} numbers do not make rows of {}", numbers.size(), columns));
}

template <ProblemNumber Number>
MatrixView<Number>::MatrixView(const Number* first, std::size_t rows, std::size_t columns, MatrixStrides strides)
    : first_(first), rows_(rows), columns_(columns), strides_(strides) {
  // The working set has a few dozen cells for each row and column, which are counted in 32 bits.
  constexpr std::size_t most_lines = 50'000'000;
  if (rows > most_lines || columns > most_lines)
    throw InvalidInput(fmt::format("a matrix has at most {} rows, and as many columns", most_lines));
  if (first == nullptr && rows > 0 && columns > 0) throw InvalidInput("the numbers of a matrix cannot be at null");
}

template class MatrixView<std::int64_t>;
template class MatrixView<double>;

}  // namespace netopt
