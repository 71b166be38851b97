"""Works out a formula as the sheet prints it, as a surveyor with a calculator would."""

import math
import re
from functools import cache

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_TOKEN = re.compile(rf"\d+\.?\d*(?:e[-+]?\d+)?|[{_RAISED}]+|[^\W\d{_RAISED}][^\W{_RAISED}]*|\S")
_FUNCTIONS = {
    "max": lambda *values: max(values),
    "min": lambda *values: min(values),
    "ln": math.log,
    "√": math.sqrt,
    "∛": math.cbrt,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
}
_BRACKETS = {"(": (")", float), "|": ("|", abs), "⌈": ("⌉", math.ceil), "⌊": ("⌋", math.floor)}


class _Reader:
    def __init__(self, text):
        self.tokens = [*_TOKEN.findall(text.replace("-", "−").replace("e−", "e-").replace("°", "")), ""]

    def takes(self, *wanted):
        return self.tokens.pop(0) if self.tokens[0] in wanted else None

    def expect(self, wanted):
        if (found := self.tokens.pop(0)) != wanted:
            raise ValueError(f"“{found}” stands where “{wanted}” should")

    def sum(self):
        total = -self.product() if self.takes("−") else self.product()
        while sign := self.takes("+", "−"):
            total += self.product() * (1 if sign == "+" else -1)
        return total

    def product(self):
        result = self.power()
        while operator := self.takes("·", "/"):
            result = result * self.power() if operator == "·" else result / self.power()
        return result

    def exponent(self):
        if self.tokens[0] and self.tokens[0][0] in _RAISED:
            return int(self.tokens.pop(0).translate(str.maketrans(_RAISED, "0123456789")))
        return self.term() if self.takes("^") else 1

    def power(self):
        return self.term() ** self.exponent()

    def term(self):
        token = self.tokens.pop(0)
        if token in _BRACKETS:
            closing, function = _BRACKETS[token]
            inner = self.sum()
            self.expect(closing)
            return function(inner)
        if token in _FUNCTIONS:
            exponent = self.exponent()  # As in cos²θ.
            return _FUNCTIONS[token](*self.arguments()) ** exponent
        if token[:1].isdigit() or token == "π":
            return math.pi if token == "π" else float(token)
        raise ValueError(f"“{token}” has no value put in")

    def arguments(self):
        if not self.takes("("):
            return [self.term()]
        found = [self.sum()]
        while self.takes(","):
            found.append(self.sum())
        self.expect(")")
        return found


@cache
def evaluated(text):
    reader = _Reader(text)
    value = reader.sum()
    reader.expect("")
    return value


def fault_of(step):
    """Why a computed step, as in the JSON, does not give its value; or None.

    The figures that are put in are rounded, so it may be out by 1 %, or by a little more where they nearly cancel.
    """
    printed = step["substituted"] or step["formula"]
    stated = f"{step['symbol']} = {step['formula']} = {printed}"
    try:
        found = evaluated(printed)
    except (ValueError, IndexError, ArithmeticError) as error:
        return f"{stated}: {error}"
    if math.isclose(found, step["value"], rel_tol=0.01, abs_tol=1e-9) or abs(found - step["value"]) <= _spread(step):
        return None
    return f"{stated} gives {found:.5g}, not {step['value']:.5g}"


def _spread(step):
    """How far the result moves when each figure that was put in moves by its rounding, which is 0.5 % at most."""
    printed, spread = step["substituted"], 0.0
    for number in re.finditer(r"\d+\.?\d*", printed):
        rounding = min(0.5 * 10.0 ** -len(number[0].partition(".")[2]), 0.005 * float(number[0]))
        moved = f"{printed[: number.start()]}{float(number[0]) + rounding:.12f}{printed[number.end() :]}"
        is_put_in = number[0] not in re.findall(r"\d+\.?\d*", step["formula"])
        spread += abs(evaluated(moved) - evaluated(printed)) if is_put_in else 0
    return spread


def faulty_workings(findings):
    """The steps of these findings whose formulas do not give their values."""
    steps = [(each["clause"], step) for each in findings for step in each["steps"] if step["substituted"]]
    assert len(steps) > 20
    return {f"{clause}: {fault}" for clause, step in steps if (fault := fault_of(step))}
