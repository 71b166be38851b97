"""One finding, line by line."""

from prs_workbench.language import _

from .blocks import Block, Cell, Formula, Heading, Number, Paragraph, Table
from .findings import Alternative, Finding, Verdict, verdict_word
from .numbers import amount, figure


def tone_of(finding: Finding) -> str:
    """What is only declared, recommended or stated gets no colour."""
    judged = finding.fails or finding.is_open or (finding.verdict is Verdict.PASS and not finding.is_figure)
    return finding.verdict.value if judged else ""


def working(finding: Finding) -> list[Block]:
    title = f"{finding.clause} {finding.title}: {finding.about}".strip()
    blocks: list[Block] = [Heading(title, 3), Paragraph(_conclusion(finding), tone_of(finding))]
    if finding.steps:
        symbols = frozenset(step.symbol for step in finding.steps)
        rows: list[list[Cell]] = [
            [
                Formula(step.symbol, symbols),
                Formula(f"{step.formula} = {step.substituted}", symbols) if step.substituted else step.formula,
                Number(step.value, figure(step.value, step.unit, 1 if step.unit == "mm" else 0)),
                step.unit,
            ]
            for step in finding.steps
        ]
        blocks.append(Table((_("Symbol"), _("Formula or source"), _("Value"), _("Unit")), rows, (13, 63, 14, 10)))
    blocks += [Paragraph(_alternative(other, finding.unit)) for other in finding.alternatives]
    if finding.parts:
        sizes: list[list[Cell]] = [
            [part.label, "{:.2f} × {:.2f} × {:.2f}".format(*part.mesh.extents)] for part in finding.parts
        ]
        blocks.append(Table((_("Part"), _("Length, breadth and height in m")), sizes, (60, 40)))
    return blocks + ([Paragraph(" ".join(finding.notes))] if finding.notes else [])


def _conclusion(finding: Finding) -> str:
    sentences = [f"{finding.status.upper()}: {finding.result}." if finding.result else f"{finding.status.upper()}."]
    if finding.margin is not None:
        sentences.append(_("Margin {margin}.", margin=amount(finding.margin, finding.unit)))
    if finding.declared is None:
        sentences.append(finding.advice)
    elif finding.verdict is Verdict.CONFIRM:
        sentences.append(_("Declared by the designer, not calculated."))
    else:
        sentences.append(_("Declared by the designer, not calculated: {record}", record=finding.declared))
    return " ".join(sentences).strip()


def _alternative(other: Alternative, unit: str) -> str:
    outcome = verdict_word(other.verdict) if other.verdict else _("the clause does not apply")
    if other.required is not None and other.actual is not None:
        outcome += _(
            " ({actual} against {required})", actual=amount(other.actual, unit), required=amount(other.required, unit)
        )
    return _("Supposing {case}: {outcome}.", case=other.case, outcome=outcome)
