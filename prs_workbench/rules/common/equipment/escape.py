"""What both books ask of the ways out: how many a room has, how wide they are, and who depends on them."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial, wraps
from math import inf
from typing import Any

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import has_enough, show_dimension, size_of, value_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Sketch, Verdict
from prs_workbench.ship.kinds.closures import Door
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Corridor, MusterArea, Stair
from prs_workbench.ship.measuring import floors, openings, passage
from prs_workbench.ship.measuring.escape.connections import Connection
from prs_workbench.ship.measuring.escape.graph import EscapeGraph, EscapeGraphs, RoomGroup
from prs_workbench.ship.measuring.escape.routes import line_of, segments_of
from prs_workbench.ship.measuring.escape.usable import deckward_graphs, passengers_graphs
from prs_workbench.ship.measuring.escape.zones import FloorZone, ZoneKind
from prs_workbench.ship.measuring.measure import Probe
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .rooms import lack_of_exit
from .saloons import Crowd, Saloon, crowd_in, crowd_placed_on, is_for_passengers, passengers_in, passengers_in_all

Way = Fitting[Any]

_WIDTH_FOR_EACH = 10  # mm for a passenger, in both books
_UNLIMITED = 10**6
_MUSTER_ROOM = 0.35  # m² for a person, in both books


@dataclass(frozen=True, eq=False)
class WaysOut:
    """Those of a room, or of a group that the room is in."""

    room: Saloon
    graph: EscapeGraph
    zone: FloorZone
    group: RoomGroup
    is_alone: bool = True  # the rooms that are left through it are not counted with it

    @property
    def rooms(self) -> list[Saloon]:
        return [self.room] if self.is_alone else list(filter(is_for_passengers, self.group.rooms))

    @property
    def exits(self) -> list[Connection]:
        return self.graph.exits(self.group)

    @property
    def escapes(self) -> list[Connection]:
        found = self.graph.escapes(self.group)
        return [each for each in found if not self.is_alone or each.start is self.zone]

    @property
    def _starts(self) -> frozenset[FloorZone]:
        return frozenset([self.zone]) if self.is_alone else self.group.zones

    def count_exits(self, calc: Calculation) -> int:
        count = self.graph.independent_exits(self._starts)
        if count < len(self.exits):
            calc.note(
                _("Exits count as one if they stand side by side, or if their ways join before they reach safety.")
            )
        for each in self.graph.dead_ends(self.group):
            calc.note(
                _("“{label}” is no exit, as no marked way leads on from it to safety.", label=each.way.part.label)
            )
        return count

    def count_escapes(self) -> int:
        return self.graph.independent_escapes(self._starts)

    def passengers(self, calc: Calculation, alone: Callable[[Saloon, Calculation], float] = passengers_in) -> float:
        """A group also counts those who come down into it from an open deck that has no other way out."""
        decks = {} if self.is_alone else _from_decks(self.room.ship, self.graph)
        from_decks = [
            found for deck, found in decks.items() if deck in self.group.zones and self._is_entered_from(deck)
        ]
        if len(self.rooms) > 1 or from_decks:
            return passengers_in_all(self.rooms, from_decks, calc)
        return alone(self.room, calc)

    def _is_entered_from(self, deck: FloorZone) -> bool:
        return any(each.end.is_marked and each.end in self.group.zones for each in self.graph.shares(deck))

    def widths(self, calc: Calculation) -> list[float]:
        """Of each exit, in mm."""
        if not (exits := self.exits):
            raise MissingError(lack_of_exit(self.room))
        return [_width(each.way, calc, f"b{number}") for number, each in enumerate(exits, start=1)]

    def total_width(self, calc: Calculation) -> float:
        """An exit serves no more people than the corridor that leads to it."""
        widths = self.widths(calc)
        for number, each in enumerate(self.exits):
            if each.start.kind is ZoneKind.CORRIDOR:
                corridor = _width(each.start.nearest_part(each.course[0]), calc, f"c{number + 1}")
                widths[number] = min(widths[number], corridor)
        return sum(widths)

    def as_group(self, calc: Calculation, overloaded: bool = False) -> "WaysOut":
        """Each group in turn that the room is in, of which the worst is reported.

        With `overloaded`, that is also any group of rooms which are joined, and whose exits together are too narrow,
        or which have only two exits among them.
        """
        groups = self.graph.groups_with(self.zone)
        if overloaded:
            found = self.room.ship.remembered(self.graph, partial(_overloaded, self.room.ship, self.graph))
            found = [each for each in found + self.graph.with_two_exits if self.zone in each.zones]
            groups += [each for each in found if all(each.zones != group.zones for group in groups)]
        number = calc.worst_of(
            **{str(number): each.head.label if each.head else "" for number, each in enumerate(groups)}
        )
        return WaysOut(self.room, self.graph, self.zone, groups[int(number)], is_alone=False)


def _probe_of(way: Way) -> Probe:
    return passage.clear_width if isinstance(way.item, Stair | Corridor) else openings.clear_width


def _width(way: Way, calc: Calculation, symbol: str) -> float:
    return size_of(calc, way, "clear_width", symbol, _probe_of(way))


def known_width(way: Way) -> float:
    """In mm, with no working. It is infinite where it cannot be measured."""
    with suppress(MissingError):
        return value_of(way, "clear_width", _probe_of(way))
    return inf


def _from_decks(ship: Ship, graph: EscapeGraph) -> dict[FloorZone, tuple[Crowd, Lack]]:
    """The passengers of each open deck that is left by a stair. They are no more than is entered on their stairs."""

    def found() -> Iterator[tuple[FloorZone, tuple[Crowd, Lack]]]:
        for deck in (zone for zone in graph.zones_with_way_out if zone.kind is ZoneKind.DECK):
            stairs = [(each.way.item, share) for each, share in graph.shares(deck).items()]
            stairs = [(item, share) for item, share in stairs if isinstance(item, Stair)]
            fewest, most = crowd_placed_on(ship, deck)
            if stairs and most:
                if entered := [item.passengers / share for item, share in stairs if item.passengers is not None]:
                    fewest = most = max(fewest, min(most, *entered))
                wording = N_("Mark the seats on the deck that “{label}” leads to, or enter {field} on that stair.")
                yield deck, (Crowd(fewest, most), Lack.entry(stairs[0][0], "passengers", wording))

    return ship.remembered((_from_decks, graph), lambda: dict(found()))


def _overloaded(ship: Ship, graph: EscapeGraph) -> list[RoomGroup]:
    """In whole hundredths of a millimetre, as a flow in fractions may not add up."""
    crowds = {zone: crowd_in(ship, zone) for zone in passengers_graphs(ship).zones if zone.room}
    crowds |= {deck: crowd for deck, (crowd, _lack) in _from_decks(ship, graph).items()}
    demand = {zone: round(100 * _WIDTH_FOR_EACH * crowd.most) for zone, crowd in crowds.items()}
    return graph.overloaded(demand, lambda each: round(100 * min(1e5, *map(known_width, ways_along([each])))))


def ways_along(route: list[Connection]) -> list[Way]:
    """Its doors and stairs, and the corridors between them."""
    corridors = [each.start.nearest_part(each.course[0]) for each in route if each.start.kind is ZoneKind.CORRIDOR]
    return [each.way for each in route] + corridors


def _show_route(ship: Ship, route: list[Connection], calc: Calculation) -> None:
    if not route:
        return
    line = ship.remembered((line_of, *route), partial(line_of, route))
    calc.show(sketch=Sketch(route=ship.hull.frame.to_model(segments_of(line))))
    narrowest = min(ways_along(route), key=known_width)
    with suppress(MissingError):
        show_dimension(calc, ship, _probe_of(narrowest)(narrowest).line)
        wording = N_("The shortest way to safety is narrowest at “{label}”: {width:.0f} mm.")
        calc.note(_(wording, label=narrowest.part.label, width=known_width(narrowest)))


def _mustered(area: Fitting[MusterArea]) -> float:
    return area.item.persons or floors.plan_of(area.part.mesh).area / _MUSTER_ROOM


def _overfilled(ship: Ship, graph: EscapeGraph) -> list[FloorZone]:
    """The decks that are safe only by their muster areas, have no way down, and get more people than muster there."""

    def is_overfilled(deck: FloorZone) -> bool:
        arriving = sum(crowd.fewest for each, crowd in loads_on(ship, graph).items() if each.end is deck)
        return bool(arriving > sum(map(_mustered, deck.fittings)))

    refuges = dict.fromkeys(each.end for each in graph.ordinary if each.end.is_safe and not each.end.is_main_deck)
    return [deck for deck in refuges if graph.ends_at(deck) and is_overfilled(deck)]


def _graph_for(ship: Ship, graphs: EscapeGraphs, zone: FloorZone | None, calc: Calculation) -> EscapeGraph:
    def are_usable(doubt: Lack) -> bool:
        return calc.suppose(doubt, usable=_("the doubtful ways lead out"), not_usable=_("they do not")) == "usable"

    doubt = graphs.doubt_at(zone)
    graph = graphs.hopeful if doubt is None or are_usable(doubt) else graphs.sure
    if zone and (decks := ship.remembered((_overfilled, graph), partial(_overfilled, ship, graph))):
        rest = ship.remembered((EscapeGraph.without, graph), partial(graph.without, decks))
        wording = N_("More passengers come to “{label}” than muster there: enlarge it, or give its deck a way down.")
        if rest.has_way_out(zone) and not are_usable(Lack.part(decks[0].fittings[0].item, wording)):
            return rest
    return graph


def by_ways_out(
    check: Callable[[WaysOut, Calculation], Finding | None],
    graphs_of: Callable[[Ship], EscapeGraphs] = passengers_graphs,
) -> Callable[[Saloon, Calculation], Finding | None]:
    """Makes a check of a room from one of its ways out. Doubtful ways are counted, and left out, in turn."""

    @wraps(check)
    def on_room(room: Saloon, calc: Calculation) -> Finding | None:
        require_sound(room.item)
        graphs = graphs_of(room.ship)
        if (zone := graphs.zone_of(room)) is None:
            raise MissingError(Lack.part(room.item, N_("“{label}” has no floor: link the room's floor or its space.")))
        # With no sure way out at all, a failure stands, as the room is no better without the doubtful ways.
        is_adrift = graphs.hopeful.has_way_out(zone) and not graphs.sure.has_way_out(zone)
        graph = graphs.hopeful if is_adrift else _graph_for(room.ship, graphs, zone, calc)
        _show_route(room.ship, graph.route(zone), calc)
        found = check(WaysOut(room, graph, zone, graph.own_group(zone)), calc)
        if found and is_adrift and found.verdict is Verdict.PASS and (doubt := graphs.doubt_at(zone)):
            return found.lacking(doubt)
        return found

    return on_room


by_ways_up = partial(by_ways_out, graphs_of=deckward_graphs)


def is_exit_of(door: Fitting[Door], room: Saloon) -> bool:
    graphs = passengers_graphs(room.ship)
    zone = graphs.zone_of(room)
    exits = graphs.hopeful.exits(graphs.hopeful.own_group(zone)) if zone else []
    return any(each.way.linked is door.linked for each in exits)


def judge_way_up(ways: WaysOut, calc: Calculation) -> Finding:
    def reaches_deck(each: Connection) -> bool:
        x, _y, level = each.course[-1]
        return bool(level > ways.room.ship.deck_line.height(x) - 0.3)

    has_way_up = any(map(reaches_deck, ways.exits + ways.escapes))
    return calc.holds(has_way_up, _("Give it a stair or an escape hatch to the deck."))


def judge_two_exits(ways: WaysOut, calc: Calculation) -> Finding:
    """Judges that there are two exits, where two ways of escape may take the place of one."""
    calc.note(_("Two ways of escape count as one of the exits."))
    count = ways.count_exits(calc) + (1 if ways.count_escapes() >= 2 else 0)
    return has_enough(calc, _("exits"), count, 2, Lack.mark(Door, N_("Give it a second exit, or two ways of escape.")))


def judge_second_way_out(ways: WaysOut, calc: Calculation) -> Finding:
    """Judges that there is an exit, and either a second one or a way of escape."""
    exits = ways.count_exits(calc)
    count = exits + ways.count_escapes() if exits else 0
    return has_enough(calc, _("exits"), count, 2, Lack.mark(Door, N_("Give it a second exit, or a way of escape.")))


def loads_on(ship: Ship, graph: EscapeGraph) -> dict[Connection, Crowd]:
    """The passengers whom each way carries. A zone with no way out in this graph uses the doubtful ways."""

    def work() -> dict[Connection, Crowd]:
        graphs, sums, largest = passengers_graphs(ship), dict[Connection, Any](), dict[Connection, float]()
        for zone in graphs.zones:
            if zone.kind is not ZoneKind.CORRIDOR:
                crowd = crowd_in(ship, zone)
                for each, share in (graph if graph.has_way_out(zone) else graphs.hopeful).shares(zone).items():
                    sums[each] = sums.get(each, 0) + share * np.array(crowd)
                    largest[each] = max(largest.get(each, 0), share)
        everyone = ship.vessel.passengers or inf
        return {each: Crowd(few, max(few, min(most, largest[each] * everyone))) for each, (few, most) in sums.items()}

    return ship.remembered((loads_on, graph), work)


def users_of(stair: Fitting[Stair], calc: Calculation) -> Crowd | None:
    """None if it is on nobody's way to safety. The route of the zone that it leads from is shown."""
    ship, graphs = stair.ship, passengers_graphs(stair.ship)
    own = [each for each in loads_on(ship, graphs.hopeful) if each.way.linked is stair.linked]
    if not own:
        return None
    loads = loads_on(ship, graph := _graph_for(ship, graphs, own[0].start, calc))
    onward = (graph if graph.has_way_out(own[0].end) else graphs.hopeful).route(own[0].end)
    calc.show(sketch=Sketch(route=ship.hull.frame.to_model(segments_of(line_of([own[0], *onward])))))
    carried = [crowd for each, crowd in loads.items() if each.way.linked is stair.linked]
    return Crowd(*np.max(carried, axis=0)) if carried else Crowd(0, 0)


def is_understated(stair: Fitting[Stair]) -> bool:
    """Whether fewer Passengers are entered on it than the other stairs leave to it."""
    ship, graphs = stair.ship, passengers_graphs(stair.ship)

    def half_persons(each: Connection) -> int:
        """One is added, so that a stair which is just full is not taken as too narrow."""
        if not isinstance(item := each.way.item, Stair):
            return _UNLIMITED
        persons = known_width(each.way) / _WIDTH_FOR_EACH if item.passengers is None else item.passengers
        return round(min(2 * persons + 1, _UNLIMITED))

    def work() -> list[Connection]:
        demand = {zone: round(2 * crowd_in(ship, zone).fewest) for zone in graphs.zones}
        groups = graphs.hopeful.overloaded(demand, half_persons)
        return [each for group in groups for each in graphs.hopeful.exits(group)]

    return any(each.way.linked is stair.linked for each in ship.remembered(is_understated, work))


def is_sole_access(way: Way, calc: Calculation, to_decks_too: bool) -> bool:
    """To a passengers' room. Where the model does not settle it, it is as entered, or else each in turn."""
    graphs = passengers_graphs(way.ship)
    own = [each for each in graphs.hopeful.ordinary if each.way.linked is way.linked]
    zone = graphs.zone_of(way) or (own[0].start if own else None)
    graph = _graph_for(way.ship, graphs, zone, calc) if zone else graphs.hopeful
    graph = graph if zone in graph.boarded_from_deck() else graphs.hopeful
    still_reached = graph.boarded_from_deck(without=way)
    cut_off = graph.boarded_from_deck() - still_reached
    rooms = [each.room for each in cut_off if each.room and is_for_passengers(each.room)]
    if isinstance(way.item, Corridor) and zone and len(graph.exits(graph.own_group(zone))) > 1:
        rooms = [room for room in rooms if room.item.use != "cabin"]  # Cabins along it are reached from both its ends.
    decks = [each for each in cut_off if each.kind is ZoneKind.DECK and to_decks_too]
    if rooms or any(not deck.may_lead_on for deck in decks):
        return True
    has_other_way = isinstance(way.item, Stair) and own and all(each.start in still_reached for each in own)
    entered = way.item.sole_access or ("yes" if decks else "no" if has_other_way else None)
    lack = Lack.choice(way.item, "sole_access")
    return (entered or calc.suppose(lack, yes=_("the only way"), no=_("one of several ways"))) == "yes"
