"""What a sheet is made of. All text is plain: each format escapes it for itself."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..rules.diagram import Diagram

# Text and background, dark enough and light enough to print.
TONES = {
    "fail": ("#a31515", "#fde3e1"),
    "missing": ("#8a4b00", "#ffecd1"),
    "incomplete": ("#8a4b00", "#ffecd1"),
    "refer": ("#5b2d91", "#eee4fa"),
    "confirm": ("#14508c", "#e0eefb"),
    "pass": ("#17622b", "#e1f4e4"),
}


@dataclass(frozen=True)
class Number:
    value: float
    text: str


@dataclass(frozen=True)
class Toned:
    text: str
    tone: str


Cell = str | Number | Toned


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else cell.text


def fixed(value: float | None, decimals: int) -> Cell:
    return "–" if value is None else Number(float(value), f"{round(value, decimals) + 0.0:.{decimals}f}")


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    text: str
    tone: str = ""


@dataclass(frozen=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    widths: Sequence[int] = ()  # per cent


Block = Heading | Paragraph | Table | Diagram


@dataclass(frozen=True)
class Sheet:
    title: str
    footer: str
    blocks: Sequence[Block]
