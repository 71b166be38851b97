"""Tables for a terminal."""

from prs_workbench.rules.engine.blocks import Number, Table, text_of


def plain_table(table: Table) -> str:
    rows = [table.header, *table.rows] if table.header else table.rows
    widths = [max(len(text_of(cell)) for cell in column) for column in zip(*rows, strict=True)]
    numeric = [any(isinstance(cell, Number) for cell in column) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(
            text_of(cell).rjust(width) if right else text_of(cell).ljust(width)
            for cell, width, right in zip(row, widths, numeric, strict=True)
        ).rstrip()
        for row in rows
    )
