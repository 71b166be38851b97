"""What labels name."""

import pytest

from prs_workbench.host.objects import converted
from prs_workbench.ship.identifying.labels import terms_in
from prs_workbench.ship.identifying.vocabulary import TERMS
from prs_workbench.ship.kinds.declaration import KINDS

LABELS = {
    "Deckhouse": "Wheelhouse; Deck_CabinTrunk; deck house 2; Winch house; Coachroof; NADBUDÓWKA; Ściana sterówki",
    "Door": "Wheelhouse door; Door_Wheelhouse_Port; WTDoor01; Door to the engine room; Drzwi sterówki; Skrzydło drzwi",
    "Hatch": "Hatch_Engine; Fish hold hatch; Manhole cover; Skylight; Luk ładowni; Zrębnica; wlaz_2; Świetlik mesy",
    "HatchCover": "hatch cover; HatchLid3; Deck_AnchorLockerLid; Pokrywa luku; pokrywy_lukow",
    "Ventilator": "Vent_Engine_Room; Mushroom vents; Dorade box; Wentylator kabiny; Głowica wentylacyjna; Nawiewnik",
    "AirPipe": "Air pipe; Fuel tank vent; Odpowietrzenie zbiornika",
    "Sidescuttle": "Hull_PortholeGlassPort1; Port light; side scuttles; Iluminator kabiny; Bulaje",
    "Window": "Deck_CabinWindowGlassPort1; Windscreen; Wheelhouse glass; Okna sterówki; Szyba sterówki; Rama okna",
    "Railing": "Guard rails port; Stanchion.004; Deck_BowPulpit; Stair handrail; Słupek relingu; Barierka; Poręcze",
    "Bulwark": "Bulwark stanchion; Cap rail; Nadburcie LB; Falszburta",
    "Bollard": "Deck_Cleat_Port_1; Towing bitt; Samson post; Pachoły; Polery; Knaga dziobowa",
    "Mast": "Radar mast; Foremast; Maszt sygnałowy; Grotmaszt",
    "Rudder": "Propulsion_Rudder001; Rudder blade; Ster; Płetwa sterowa",
    "RudderStock": "Rudder stock; Trzon steru",
    "Stair": "Companionway steps; Mast ladder; Schody do sterówki; Drabinka masztu",
    "Seat": "Helm seat; Seat cushion; Benches; Ławki pasażerskie; Fotel sternika",
    "Winch": "Anchor winch; Wciągarka kotwiczna",
    "Structure": "door handle; rub rail; Navigation light port; Mast light; Window wiper; Steering wheel; Cabin table; "
    "Klamka drzwi; Koło sterowe; Światło masztowe; Listwa odbojowa; Ster strumieniowy",
    None: "Solid123; Port; Body001; Open CASCADE STEP translator 7.6 1; Outdoor; Prevent; ; 船",
}


@pytest.mark.parametrize(("kind", "labels"), LABELS.items())
def test_the_head_noun_names_the_part(kind, labels):
    found = {label: [term.kind for term in terms_in(label)] for label in labels.split("; ")}
    assert found == dict.fromkeys(found, [kind] if kind else [])


def test_a_label_may_list_several_things():
    assert [term.kind for term in terms_in("Doors & windows")] == ["Door", "Window"]


@pytest.mark.parametrize(
    ("label", "properties"),
    [("Skylight", {"Use": "skylight"}), ("Drabina", {"Ladder": True}), ("Container 7", {"LoadGroup": "cargo"})],
)
def test_a_label_may_give_a_property(label, properties):
    assert dict(terms_in(label)[0].properties) == properties


def test_every_term_has_a_kind_and_properties_that_exist():
    for term in TERMS:
        if term.kind:
            converted(KINDS[term.kind], dict(term.properties))
