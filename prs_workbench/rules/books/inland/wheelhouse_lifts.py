"""8.3 and 8.4: wheelhouses that lift."""

from prs_workbench.language import N_
from prs_workbench.rules.common.sizes import meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.inland import WheelhouseLift
from prs_workbench.ship.ship import Fitting

from .book import BOOK

_lifts = fittings_of(WheelhouseLift)


@BOOK.clause("8.4.1", N_("Capacity of the wheelhouse's lift"), _lifts)
def capacity(lift: Fitting[WheelhouseLift], calc: Calculation) -> Finding:
    return meets(calc, lift, "capacity", calc.step("Q", "1.5·m", 1.5 * size_of(calc, lift, "mass", "m"), "t"))


@BOOK.clause("8.4.6", N_("Persons who lower the wheelhouse"), _lifts)
def persons(lift: Fitting[WheelhouseLift], calc: Calculation) -> Finding:
    return meets(calc, lift, "persons", 1, relation="≤")


@BOOK.clause("8.4.7", N_("Time to lower it in an emergency"), _lifts)
def emergency_lowering(lift: Fitting[WheelhouseLift], calc: Calculation) -> Finding:
    return meets(calc, lift, "emergency_time", size_of(calc, lift, "lowering_time", "t"), relation="≤")


BOOK.confirm("8.3.2", N_("The wheelhouse is locked safely at any height, and can be freed with no power"), _lifts)
BOOK.confirm("8.3.3", N_("Lifting it hinders no work in it"), _lifts)
BOOK.confirm("8.3.4", N_("Its end positions are signalled"), _lifts)
BOOK.confirm("8.3.5", N_("An alarm is seen and heard as it moves"), _lifts)
BOOK.confirm("8.3.6", N_("That alarm is independent of other systems"), _lifts)
BOOK.confirm("8.4.2", N_("The lift neither jams nor overruns, at any load, heel or trim"), _lifts)
BOOK.confirm("8.4.3", N_("The lift works in all conditions of service"), _lifts)
BOOK.confirm("8.4.4", N_("It can be stopped anywhere, and left safely"), _lifts)
BOOK.confirm("8.4.5", N_("It stops by itself at its ends"), _lifts)
BOOK.confirm("8.4.7", N_("It can be lowered with no power, from inside and from outside"), _lifts)
BOOK.confirm("8.4.8", N_("Its hydraulics serve nothing else, unless PRS agrees"), _lifts)
