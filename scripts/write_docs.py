"""Writes the manual's pages that come from the code: the kinds, and each book's register and readings."""

from pathlib import Path

from prs_workbench.rules.books import BOOK_NAMES, book_named
from prs_workbench.ship.kinds.declaration import KINDS
from prs_workbench.ship.kinds.fields import Form, property_name

DOCS = Path(__file__).resolve().parent.parent / "docs"
MARK = "<!-- The rest of this page is written by scripts/write_docs.py. -->\n"


def table(header, rows):
    return "\n".join("| " + " | ".join(row) + " |" for row in [header, ["---"] * len(header), *rows]) + "\n"


def takes(spec):
    if spec.choices:
        return ("any of " if spec.form is Form.CHOICES else "") + ", ".join(f"`{choice}`" for choice in spec.choices)
    words = {Form.QUANTITY: f'quantity, `"2 {spec.unit}"`', Form.NUMBER: f"number, {spec.unit}".rstrip(", ")}
    words |= {Form.TEXT: "text", Form.LINES: "lines of text", Form.NUMBERS: "list of numbers"}
    return (words | {Form.POINT: "vector", Form.FLAG: "true or false", Form.RECORDS: "texts by key"})[spec.form]


def default(spec):
    if spec.default is None:
        return "from the model" if spec.measured else "unset"
    return f"`{spec.default}`" if spec.default not in ((), {}, "") else "none"


def kinds():
    for name, kind in KINDS.items():
        yield f"## {name}\n\n{kind.purpose}\n"
        rows = [[f"`{property_name(field)}`", takes(spec), default(spec), spec.help] for field, spec in kind.specs()]
        if rows:
            yield table(["property", "takes", "default", "meaning"], rows)


def register(book):
    if book.readings:
        yield "## Clauses with two readings\n"
    for reading in book.readings:
        options = "".join(f"- `{key}`: {text}\n" for key, text in reading.options.items())
        yield f"`{reading.key}`. {reading.question}\n\n{options}"
    yield "## Register\n"
    yield table(["clause", "status", "title"], book.register())


def pages():
    """Each page's path, and what it should hold."""
    parts = {"kinds.md": kinds(), **{f"{name}.md": register(book_named(name)) for name in BOOK_NAMES}}
    for name, generated in parts.items():
        written = (DOCS / name).read_text(encoding="utf-8").partition(MARK)[0]
        yield DOCS / name, "\n".join([written + MARK, *generated])


if __name__ == "__main__":
    for path, text in pages():
        path.write_text(text, encoding="utf-8")
