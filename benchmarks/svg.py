"""Just enough of a plotting library: panels with two axes, on one sheet with a legend."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from math import ceil, floor, log10

Point = tuple[float, float]
LEFT, RIGHT, TOP, BOTTOM, LEGEND = 66, 20, 32, 46, 36


@dataclass(frozen=True)
class Axis:
    label: str
    low: float
    high: float
    ticks: Sequence[float]
    is_logarithmic: bool

    def share(self, value: float) -> float:
        """How far along the axis a value lies, from 0 to 1."""
        scale = log10 if self.is_logarithmic else float
        value = min(max(value, self.low), self.high)
        return (scale(value) - scale(self.low)) / (scale(self.high) - scale(self.low))


def decades(label: str, values: Iterable[float]) -> Axis:
    powers = [log10(value) for value in values if value > 0] or [0]
    low = floor(min(powers))
    ticks = [10.0**power for power in range(low, max(ceil(max(powers)), low + 1) + 1)]
    return Axis(label, ticks[0], ticks[-1], ticks, True)


def counts(label: str, most: int) -> Axis:
    step = next(m * 10**e for e in range(12) for m in (1, 2, 5) if 10 * m * 10**e >= most)
    return Axis(label, 0, max(most, 1), range(0, most + 1, step), False)


def text(x: float, y: float, content: str, style: str = 'text-anchor="middle"') -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{escape(content)}</text>'


class Panel:
    def __init__(self, title: str, x: Axis, y: Axis, size: tuple[int, int]) -> None:
        self.x, self.y = x, y
        self.width, self.height = size
        self.parts = [text(LEFT, TOP - 12, title, 'font-weight="bold"')]
        for tick in x.ticks:
            self.line([(tick, y.low), (tick, y.high)], "#e4e4e4", 1)
            self.parts.append(text(self.place((tick, y.low))[0], self.height - BOTTOM + 16, f"{tick:g}"))
        for tick in y.ticks:
            self.line([(x.low, tick), (x.high, tick)], "#e4e4e4", 1)
            self.parts.append(
                text(LEFT - 6, self.place((x.low, tick))[1] + 4, f"{tick:g}", 'text-anchor="end"')
            )
        self.line([(x.low, y.high), (x.low, y.low), (x.high, y.low)], "#666", 1)
        self.parts.append(text((LEFT + self.width - RIGHT) / 2, self.height - 12, x.label))
        upright = 'text-anchor="middle" transform="rotate(-90)"'
        self.parts.append(text(-(TOP + self.height - BOTTOM) / 2, 18, y.label, upright))

    def place(self, point: Point) -> Point:
        across, up = self.width - LEFT - RIGHT, self.height - TOP - BOTTOM
        return LEFT + across * self.x.share(point[0]), TOP + up * (1 - self.y.share(point[1]))

    def line(self, points: Sequence[Point], colour: str, width: float = 2) -> None:
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in map(self.place, points))
        self.parts.append(f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="{width}"/>')

    def dot(self, point: Point, colour: str, hint: str) -> None:
        x, y = self.place(point)
        circle = f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3" fill="{colour}" fill-opacity="0.7">'
        self.parts.append(f"{circle}<title>{escape(hint)}</title></circle>")


def sheet(panels: Sequence[Panel], columns: int, legend: dict[str, str]) -> str:
    """Lays out panels of one size in rows, under a legend of names and colours."""
    parts, left = [], LEFT
    for name, colour in legend.items():
        parts.append(f'<rect x="{left}" y="14" width="16" height="8" fill="{colour}"/>')
        parts.append(text(left + 21, 22, name, ""))
        left += 40 + 7 * len(name)
    across, down = panels[0].width, panels[0].height
    for position, panel in enumerate(panels):
        row, column = divmod(position, columns)
        parts += [f'<g transform="translate({column * across} {LEGEND + row * down})">', *panel.parts, "</g>"]
    width = max(left, across * min(columns, len(panels)))
    height = LEGEND + down * ceil(len(panels) / columns)
    font = 'font-family="DejaVu Sans, Helvetica, Arial, sans-serif" font-size="12"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" {font}>'
    return "\n".join([opening, '<rect width="100%" height="100%" fill="white"/>', *parts, "</svg>", ""])
