"""What a sheet is made of. All text is plain: each format escapes it for itself."""

from collections.abc import Sequence
from dataclasses import dataclass

from .diagram import Diagram


@dataclass(frozen=True)
class Number:
    value: float
    text: str
    unit: str = ""  # where the text holds it, in a table's last column


@dataclass(frozen=True)
class Formula:
    text: str
    symbols: frozenset[str]  # those of its calculation


@dataclass(frozen=True)
class Toned:
    text: str
    tone: str


Cell = str | Number | Formula | Toned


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
    as_data: "Table | None" = None  # for spreadsheets, where it differs


@dataclass(frozen=True)
class Contents:
    """Stands for the list of a sheet's chapters."""


Block = Heading | Paragraph | Table | Diagram | Contents


@dataclass(frozen=True)
class Sheet:
    title: str
    footer: str
    blocks: Sequence[Block]


def chapters_of(blocks: Sequence[Block]) -> list[str]:
    return [block.text for block in blocks if isinstance(block, Heading) and block.level == 1]
