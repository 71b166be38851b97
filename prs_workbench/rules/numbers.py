"""Numbers as findings and sheets print them."""

import math

_DECIMALS = {"mm": 0, "m": 3, "°": 1, "t": 2, "m²": 2, "m³": 2, "t·m": 2, "m·rad": 4, "°B": 0}


def figure(value: float, unit: str = "", more_decimals: int = 0) -> str:
    decimals = _DECIMALS.get(unit)
    if decimals is None:
        decimals = max(0, 3 - math.floor(math.log10(abs(value)))) if value and math.isfinite(value) else 0
    text = f"{value:.{decimals + more_decimals}f}"
    if "." in text:
        text = text.rstrip("0").rstrip(".")
    return "0" if text == "-0" else text


def with_unit(text: str, unit: str) -> str:
    return text + unit if unit in ("", "°") else f"{text} {unit}"


def amount(value: float, unit: str) -> str:
    return with_unit(figure(value, unit), unit)


def figures_apart(first: float, second: float, unit: str) -> tuple[str, str]:
    """Two figures, with as many decimals as it takes to show that they differ."""
    for more in range(5):
        texts = figure(first, unit, more), figure(second, unit, more)
        if texts[0] != texts[1]:
            return texts
    return figure(first, unit), figure(second, unit)


def rounded_up(value: float, unit: str) -> str:
    """A shortfall, never printed smaller than it is."""
    scale = 10 ** _DECIMALS.get(unit, 3)
    return amount(math.ceil(value * scale - 1e-6) / scale, unit)
