"""A plot as data, for `report` to draw."""

from dataclasses import dataclass
from typing import Any, Literal

Style = Literal["line", "limit", "point", "area", "reserve", "outline", "fault"]


@dataclass(frozen=True, eq=False)
class Trace:
    label: str
    x: Any
    y: Any
    style: Style = "line"

    @classmethod
    def along(cls, label: str, points: Any, style: Style) -> "Trace":
        return cls(label, points[:, 0], points[:, 1], style)


@dataclass(frozen=True, eq=False)
class Diagram:
    title: str
    x_label: str
    y_label: str
    traces: tuple[Trace, ...]
    to_scale: bool = False
