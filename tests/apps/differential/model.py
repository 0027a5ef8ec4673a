"""A linear, quadratic or integer program, and its text in the LP format."""

from dataclasses import dataclass, field

from .numerals import INF, frac, text


@dataclass
class Column:
    cost: float = 0
    lower: float = 0
    upper: float = INF
    integer: bool = False


@dataclass
class Row:
    terms: dict  # The coefficient of each column.
    sense: str  # "<=", ">=" or "="
    rhs: float


@dataclass
class Model:
    """Minimize the costs plus the sum of squares[i, j] x_i x_j."""

    columns: list = field(default_factory=list)
    rows: list = field(default_factory=list)
    squares: dict = field(default_factory=dict)
    known_point: list | None = None  # A feasible one, where a search would be slow to find any.

    def var(self, cost=0, lower=0, upper=INF, integer=False):
        self.columns.append(Column(cost, lower, upper, integer))
        return len(self.columns) - 1

    def binary(self, cost=0):
        return self.var(cost, 0, 1, True)

    def row(self, terms, sense, rhs):
        self.rows.append(Row({j: a for j, a in terms.items() if a}, sense, rhs))

    def add_square(self, terms, weight=1):
        for i, a in terms.items():
            for j, b in terms.items():
                if a and b and i <= j:
                    self.squares[i, j] = self.squares.get((i, j), 0) + frac(a) * frac(b) * frac(weight) * (1 if i == j else 2)

    def integers(self):
        return [j for j, column in enumerate(self.columns) if column.integer]

    def value(self, x):
        linear = sum(frac(column.cost) * frac(v) for column, v in zip(self.columns, x, strict=True))
        return linear + sum(frac(a) * frac(x[i]) * frac(x[j]) for (i, j), a in self.squares.items())

    def violation(self, x):
        """The most by which a row is broken, in units of 1, or of 1e-4 of its greatest term that is not an integer."""
        worst = 0
        for row in self.rows:
            excess = sum(frac(a) * frac(x[j]) for j, a in row.terms.items()) - frac(row.rhs)
            unit = max([1, *(abs(a * x[j]) / 10000 for j, a in row.terms.items() if not self.columns[j].integer)])
            worst = max(worst, {"<=": excess, ">=": -excess, "=": abs(excess)}[row.sense] / frac(unit))
        return float(worst)

    def lp(self):
        def term(a, name):
            return f"{'-' if a < 0 else '+'} {text(abs(a))} {name}"

        def total(terms):
            return " ".join(term(a, f"x{j}") for j, a in terms) or "0 x0"

        squares = " ".join(term(2 * a, f"x{i} ^ 2" if i == j else f"x{i} * x{j}") for (i, j), a in self.squares.items())
        objective = total(enumerate(column.cost for column in self.columns)) + (f" + [ {squares} ] / 2" if squares else "")
        lines = ["Minimize", f" obj: {objective}", "Subject To"]
        lines += [f" r{i}: {total(row.terms.items())} {row.sense} {text(row.rhs)}" for i, row in enumerate(self.rows)]
        lines.append("Bounds")
        for j, column in enumerate(self.columns):
            if (column.lower, column.upper) == (-INF, INF):
                lines.append(f" x{j} free")
            elif (column.lower, column.upper) != (0, INF):
                lines.append(f" {text(column.lower)} <= x{j}" + (f" <= {text(column.upper)}" if column.upper < INF else ""))
        if self.integers():
            lines += ["General", " " + " ".join(f"x{j}" for j in self.integers())]
        return "\n".join([*lines, "End", ""])
