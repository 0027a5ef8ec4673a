"""Draws time against size: plot.py < TABLE > PLOT.svg, for a table of `netopt-benchmark linear` on the _8_ families."""

import math
import re
import sys

SERIES = {"LEMON simplex": "#c2672a", "LEMON scaling": "#8a8a8a", "netopt": "#1565c0"}
PANEL_WIDTH, PANEL_HEIGHT, LEFT, TOP = 250, 240, 62, 58

Row = dict[str, str]


def read_families(lines: list[str]) -> dict[str, list[Row]]:
    header, _, *body = [line.strip("| \n").split(" | ") for line in lines if line.startswith("|")]
    families: dict[str, list[Row]] = {}
    for cells in body:
        if name := re.fullmatch(r"`([a-z]+)_8_\d+[a-e]`", cells[0]):
            families.setdefault(name[1], []).append(dict(zip(header, cells, strict=True)))
    return families


def seconds(row: Row, series: str) -> float | None:
    """Nothing for a peer that was stopped."""
    return float(row[series]) if row[series][0].isdigit() else None


def text(x: float, y: float, content: str, anchor: str = "middle", colour: str = "#333") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{content}</text>'


def panel(left: int, name: str, rows: list[Row], decades: range) -> list[str]:
    sizes = [math.log2(int(row["Arcs"])) for row in rows]

    def x(size: float) -> float:
        return left + 15 + (PANEL_WIDTH - 50) * (size - min(sizes)) / max(max(sizes) - min(sizes), 1)

    def y(decade: float) -> float:
        return TOP + PANEL_HEIGHT * (decades[-1] - decade) / (len(decades) - 1)

    parts = [text(left + PANEL_WIDTH / 2, TOP - 10, f"{name}, 8 arcs a node")]
    parts += [f'<path d="M{left} {y(decade):.0f}h{PANEL_WIDTH - 20}" stroke="#ddd"/>' for decade in decades]
    parts += [text(x(size), TOP + PANEL_HEIGHT + 18, f"{2 ** round(size - 10)}K") for size in sizes]
    for series, colour in SERIES.items():
        points = [(x(size), y(math.log10(time))) for size, row in zip(sizes, rows, strict=True) if (time := seconds(row, series))]
        path = " ".join(f"{px:.1f},{py:.1f}" for px, py in points)
        parts.append(f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts += [f'<circle cx="{px:.1f}" cy="{py:.1f}" r="3" fill="{colour}"/>' for px, py in points]
    return parts


def main() -> None:
    families = read_families(sys.stdin.readlines())
    logs = [math.log10(time) for rows in families.values() for row in rows for series in SERIES if (time := seconds(row, series))]
    decades = range(math.floor(min(logs)), math.ceil(max(logs)) + 1)
    width, height = LEFT + PANEL_WIDTH * len(families), TOP + PANEL_HEIGHT + 46
    parts = [f'<rect width="{width}" height="{height}" fill="white"/>', text(width / 2, height - 8, "arcs")]
    parts += [text(LEFT + 130 * i, 20, series, "start", colour) for i, (series, colour) in enumerate(SERIES.items())]
    for i, decade in enumerate(reversed(decades)):
        parts.append(text(LEFT - 6, TOP + 4 + PANEL_HEIGHT * i / (len(decades) - 1), f"{10.0**decade:g} s", "end"))
    for i, (name, rows) in enumerate(families.items()):
        parts += panel(LEFT + PANEL_WIDTH * i, name, sorted(rows, key=lambda row: int(row["Arcs"])), decades)
    print(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">')
    print("\n".join(parts))
    print("</svg>")


if __name__ == "__main__":
    main()
