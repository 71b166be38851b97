"""Numbers as findings and sheets print them."""

import math

_DECIMALS = {"mm": 0, "m": 3, "°": 1, "t": 2, "m²": 2, "m³": 2, "t·m": 2, "m·rad": 4, "°B": 0}
_FINE = 30  # mm; under this, as in a plate's thickness, tenths matter


def _decimals(value: float, unit: str) -> int:
    if unit in _DECIMALS:
        return _DECIMALS[unit] + (unit == "mm" and abs(value) < _FINE)
    return max(0, 3 - math.floor(math.log10(abs(value)))) if value and math.isfinite(value) else 0


def figure(value: float, unit: str = "", more_decimals: int = 0) -> str:
    decimals = _decimals(value, unit)
    text = f"{value:.{decimals + more_decimals}f}"
    if "." in text:
        text = text.rstrip("0").rstrip(".")
    return "0" if text == "-0" else text


def working_figure(value: float, unit: str) -> str:
    """As `figure`, but never out by more than 0.5 %, so that a formula can be worked again from it."""
    texts = [figure(value, unit, more) for more in range(7)]
    return next((text for text in texts if abs(float(text) - value) <= 0.005 * abs(value)), texts[-1])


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
    return rounded_limit(math.ceil(value - 1e-6) if unit == "mm" else value, unit, 1)


def rounded_limit(value: float, unit: str, way: int) -> str:
    """Up for a `way` of 1 and down for -1, so that what is made to the printed figure passes."""
    scale = 10 ** _decimals(value, unit)
    return amount(way * math.ceil(way * value * scale - 1e-6) / scale, unit)
