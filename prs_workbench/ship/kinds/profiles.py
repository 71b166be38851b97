"""The sections of stanchions and rails, as designers type them."""

import re
from math import pi
from typing import NamedTuple

_WORDS = {
    "tube": ("tube", "pipe", "chs", "rura"),
    "flat": ("flat", "fb", "płaskownik", "plaskownik"),
    "rod": ("rod", "round", "bar", "pręt", "pret"),
    "wire": ("wire", "rope", "lina"),
    "chain": ("chain", "łańcuch", "lancuch"),
}
_SIZE = r"(\d+(?:\.\d+)?)\s*(?:mm)?"
_TYPED = re.compile(rf"([^\dø⌀]*)[ø⌀]?\s*{_SIZE}(?:\s*[x×*/]\s*{_SIZE})?")


class Profile(NamedTuple):
    """In mm. A flat bar stands with its depth across the railing."""

    shape: str
    depth: float
    thickness: float = 0.0

    @property
    def is_rigid(self) -> bool:
        return self.shape not in ("wire", "chain")

    @property
    def inertia(self) -> float:
        if self.shape == "flat":
            return self.thickness * self.depth**3 / 12
        bore = self.depth - 2 * self.thickness if self.shape == "tube" else 0.0
        return pi * (self.depth**4 - bore**4) / 64

    @property
    def modulus(self) -> float:
        return 2 * self.inertia / self.depth


def profile_from(text: str) -> Profile | None:
    """None if it cannot be read for certain."""
    if not (found := _TYPED.fullmatch(text.strip().lower().replace(",", "."))):
        return None
    words, sizes = found[1].split(), [float(each) for each in found.groups()[1:] if each]
    shape = next((shape for shape, names in _WORDS.items() if set(names) & set(words)), None)
    if shape is None or len(sizes) != 1 + (shape in ("tube", "flat")) or not all(sizes):
        return None
    return None if shape == "tube" and 2 * sizes[1] > sizes[0] else Profile(shape, *sizes)
