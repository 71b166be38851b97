"""The English and Polish words for what is on a vessel.

Each is a regular expression for whole words in lower case, without diacritics. A space in it may be left out in a
label. An English word may have a plural ending, and `~` stands for any Polish ending.
"""

from enum import IntEnum
from typing import Any, NamedTuple

from .guesses import Properties


class Role(IntEnum):
    """Of two words in a label, the one with the higher role names the part. Between equals, the head noun does."""

    NONE = 0  # it only keeps the words within it from being read by themselves
    PIECE = 1  # a piece of whatever else is named: the glass of a window
    PLACE = 2  # it often only says where the part is: a cabin window
    THING = 3  # it often says what an opening serves: a tank vent
    FITTING = 4


class Term(NamedTuple):
    role: Role
    kind: str
    english: str
    polish: str
    properties: Properties


def _term(role: Role, kind: str, english: str, polish: str = "", **properties: Any) -> Term:
    return Term(role, kind, english, polish, tuple(properties.items()))


_NONE, _PIECE, _PLACE, _THING, _FITTING = Role
_LID = "(cover|lid|board)"
_POLISH_LID = "(pokryw~|klap(a|y)?|wieko)"

# Where two match at one place, the longer match is taken, and then the earlier term.
TERMS = (
    _term(_NONE, "", "step (translator|file|import|model)|outdoor|indoor|anchor handling|container (ship|vessel)"),
    _term(_NONE, "", "cabin cruiser|house boat|sail (boat|yacht)|tank (barge|ship)|top side"),
    # Openings
    _term(_FITTING, "Door", r"\w*door(way)?|wash board", "drzwi~|drzwiczk~|oscieznic~|wrota|sztorcklap~"),
    _term(_FITTING, "Door", "(internal|interior|inner) door", "drzwi wewn~", Use="internal"),
    _term(_FITTING, "Door", "(shell|side shell) door", "drzwi burtow~", Use="shell"),
    _term(_FITTING, "Hatch", r"\w*hatch(way)?|booby", "luk(i|u|ow|iem)?"),
    _term(
        _FITTING,
        "Hatch",
        "(escape|emergency) (hatch|scuttle|trunk)",
        "(luk~|wlaz~) (awar|ewak|ratun)~|wylaz~",
        Use="escape",
    ),
    _term(_FITTING, "Hatch", "companion( way)? hatch", "luk~ zejsc~", Use="companion"),
    _term(_PIECE, "Hatch", "companion( way)?", "zejsciowk~", Use="companion"),
    _term(_PIECE, "Door", "entrance|exit", "w[ey]jsci[ea]"),
    _term(_THING, "Hatch", "tank dome|expansion trunk"),
    _term(_FITTING, "Hatch", "sky light( hatch)?", "swietlik~|skajlajt~", Use="skylight"),
    _term(_FITTING, "Hatch", f"man hole( {_LID})?|(deck|flush) scuttle", f"({_POLISH_LID} )?wlaz~", Use="manhole"),
    _term(_THING, "Hatch", "coaming", "zrebnic~"),
    _term(_FITTING, "HatchCover", f"(hatch(way)?|hold|cargo) {_LID}", f"{_POLISH_LID} (luk~|ladown~)|desk~ lukow~"),
    _term(_PIECE, "HatchCover", "lid", _POLISH_LID),
    _term(
        _FITTING,
        "Ventilator",
        "vent|ventilator|ventilation|cowl|mushroom|dorade|louv(re|er)|air (intake|inlet|outlet)|(exhaust|supply) fan",
        "wentyl~|nawiew~|wywiew~|wywietrz~|przewietrz~|czerpni~|wyrzutni~|grzyb(ek|k~)|zaluzj~",
    ),
    _term(_THING, "Ventilator", "fan|blower|intake|grille", "wlot~|kratk~"),
    _term(
        _FITTING,
        "AirPipe",
        "air pipe|(tank|fuel|ballast|water) (air )?vent( pipe)?|breather|sounding pipe|(goose|swan) neck",
        "(rur~ )?odpowietrz~|rur~ (powietrzn|sondaz|pomiarow)~|gesi~ szyj~",
    ),
    _term(_FITTING, "Sidescuttle", "side scuttle|scuttle|port hole|port light|bull(s| s)? eye", "il+uminator~|bulaj~"),
    _term(_FITTING, "Window", r"\w*window|wind (screen|shield)", "okn(o|a|ie|em|ach)|okien~|wiatrochron~"),
    _term(_PIECE, "Window", "glass|pane|glazing", "szyb(a|y|ka|ki)|szklo|przeszkl~|oszkl~"),
    _term(_FITTING, "DeckLight", "deck (light|prism|glass)|sight glass", "(il+uminator|bulaj|pryzmat)~ pokladow~"),
    _term(_FITTING, "DeckLight", "sky light (glass|pane)", "szyb~ swietlik~", Use="skylight"),
    _term(_FITTING, "FreeingPort", "(freeing|wash) port", "furt~ (odwadn|burtow|sztormow)~"),
    _term(_FITTING, "Gate", "gate", "furtk~|bramk~"),
    _term(_FITTING, "HawsePipe", "hawse( pipe| hole)?|(bow|anchor) roller", "kluz(a|y)?( kotwiczn~)?"),
    _term(_FITTING, "ReliefValve", "(relief|p v) valve", "zaw[o]r~ (oddechow|nadmiarow|bezpieczenstwa)~"),
    _term(
        _THING,
        "Opening",
        "opening|hole|scupper|sea (chest|cock)|(spurling|chain) pipe|through hull|inlet|outlet|discharge",
        "otwor~|szpigat~|wylot~|kingston~",
    ),
    # Guards and ways
    _term(
        _FITTING,
        "Railing",
        r"\w*railing|rail|(hand|guard|taff) rail|life line|guard wire|pulpit|pushpit|balustrade|banister|fence",
        "reling~|barier~|porecz~|balustrad~|kosz~ (dziob|ruf)~|sztormreling~",
    ),
    _term(_PIECE, "Railing", "stanchion", "stojk~"),
    _term(_FITTING, "Bulwark", "bulwark( cap| top)?( rail)?|cap rail", "(porecz~ )?nadburc~|falszburt~"),
    _term(_FITTING, "Stair", "stair( way| case)?|steps", "schod(y|ow|ki|kow|nia|nie|ni|ek)|trap(y|u)?"),
    _term(_THING, "Stair", "step|tread", "stop(ien|nie|nia|ni)"),
    _term(_FITTING, "Stair", r"\w*ladder|rung", "drabin~|szczeb~", Ladder=True),
    _term(
        _FITTING,
        "Seat",
        "seat(ing)?|bench|(arm|wheel|deck)?chair|settee|sofa|stool|couch|thwart",
        "siedz~|law(ka|ki|ek|a|y|eczk~)|fotel~|krzes~|kanap~|taboret~",
    ),
    # Deck gear
    _term(_FITTING, "Bollard", "bollard|bitt?|cleat|(sam[p]?son|mooring) post", "pachol~|poler(y|a|ow)?|knag~|knecht~"),
    _term(_FITTING, "Bollard", "tow(ing)? (bollard|bitt?|post)", "(pachol|poler)~ holown~", Use="towing"),
    _term(_FITTING, "Fairlead", "fair lead(er)?|chock", "przewlok~|polkluz~|kluz~ cumown~"),
    _term(_THING, "Mast", r"\w*mast|yard arm|king post", r"\w*maszt(y|u|ow|em)?"),
    _term(_PIECE, "Mast", "yard|spreader|cross tree", "rej(a|e|ka|ki)|saling~"),
    _term(_THING, "Anchor", "anchor", "kotwic(a|e|y)?"),
    _term(_THING, "AnchorCable", "anchor (chain|cable|rope|rode)|chain cable", "(lancuch|lin)~ kotwic~"),
    _term(_THING, "ChainStopper", "stopper", "stoper~"),
    _term(_THING, "Winch", "winch|windlass", "wciagar~|wind(a|y)( kotwiczn~)?"),
    _term(_THING, "Winch", "capstan|mooring winch", "kabestan~|(wciagar|wind)~ cumown~", Use="mooring"),
    _term(_THING, "TowHook", "tow(ing)? hook", "hak~ holown~"),
    _term(_THING, "TowArch", "tow(ing)? (arch|bow)", "(palak|luk)~ holown~"),
    _term(_THING, "Crane", "crane|derrick", "zuraw(ie|ia)?|dzwig(i|u)?"),
    _term(_THING, "Sail", "(main|fore|stay|top)?sail|genoa|mizzen$", "zag(iel|le|la)"),
    # Steering and propulsion
    _term(_THING, "Rudder", r"\w*rudder", "ster(y|u|ow)?|pletw~ ster~"),
    _term(_THING, "RudderStock", "stock|rudder (shaft|post)", "trzon(y|u)?"),
    _term(_THING, "RudderBearing", "(rudder|stock|neck|carrier) (bearing|bush|gland)", "lozysk~ (ster|trzon)~"),
    _term(_THING, "RudderCoupling", "(rudder|stock) (coupling|flange)", "sprzegl~ ster~"),
    _term(_THING, "Pintle", "pintle", "czop~"),
    _term(_THING, "Tiller", "tiller|quadrant", "rump(el|l~)|sterownic~|kwadrant~"),
    _term(_THING, "RudderStop", "(rudder|tiller) stop(per)?", "ogranicznik~ (ster|wychyl)~"),
    _term(_THING, "SteeringGear", "steering (gear|engine)", "maszyn~ sterow~"),
    _term(_THING, "Nozzle", "(steering|rudder) nozzle", "dysz~ obrotow~"),
    _term(_THING, "Propeller", "propeller|prop", "srub~ (naped|okret)~|pednik~"),
    _term(_PIECE, "Propeller", "screw", "srub(a|y)"),
    _term(_THING, "Keel", "(bilge|bar) keel", "stepk~ (przechyl|oblow|belkow)~"),
    # Spaces and loads
    _term(_THING, "Bulkhead", "bulkhead", "grodz(ie|i)?"),
    _term(_THING, "Bulkhead", "collision bulkhead", "grodz~ (zderzen|kolizyj)~", Use="collision"),
    _term(_THING, "Tank", "tank", "zbiornik~"),
    _term(_THING, "Tank", "(fuel|fuel oil|diesel) tank", "zbiornik~ paliw~", Liquid="fuel"),
    _term(_THING, "Tank", "(fresh water|fw) tank", "zbiornik~ wody (slodk|pitn)~", Liquid="fresh water"),
    _term(_THING, "Tank", "ballast tank", "zbiornik~ balast~", Liquid="ballast"),
    _term(_THING, "Weight", "container|teu", "kontener~", LoadGroup="cargo"),
    _term(_PIECE, "Weight", "cargo", "ladun(ek|k~)", LoadGroup="cargo"),
    _term(_THING, "Windage", "funnel|chimney|smoke stack|dinghy|(life|rescue) boat|gun", "komin~|szalup~|ponton(y)?"),
    _term(
        _PLACE,
        "Deckhouse",
        r"\w*house|super structure|cabin( trunk)?|coach roof|forecastle|poop|casing|(wheel|deck|pilot) house",
        "nadbud~|pokladowk~|sterowk~|sterowni(a|e)?|kabin(a|y)|dziobowk~|rufowk~|mostek|mostka",
    ),
    _term(_PIECE, "Deckhouse", "bridge|accommodation|saloon|salon|tier", "kondygnacj~"),
    _term(_THING, "Deckhouse", "(winch|mast|crane|pump|fan) house"),
    # What no clause asks about
    _term(
        _FITTING,
        "Structure",
        "handle|hinge|latch|lock|knob|dog|wiper|bolt|nut|rivet|gasket|seal|bracket|curtain|blind|sign|label|visor"
        "|(rub|rubbing|toe|spray|fender|grab|guide|slide|curtain) (rail|strake)|fender|tyre|tire"
        "|light|lamp|lantern|(search|flood|spot|head|side) light|(nav|navigation) (port )?light|antenna|aerial"
        "|radome|horn|flag|ensign|life (buoy|ring|raft|jacket)|name (plate|board)|shroud|(fore|back) stay|rigging",
        "klamk~|zawias~|zam(ek|ki)|uchwyt~|rygiel|rygl~|wycieraczk~|uszczelk~|wspornik~|zaslon~|tabliczk~|daszek"
        "|odboj~|odbijacz~|opon(a|y)|listw~|swiatl(o|a)|lamp(a|y|ka)|latarni~|reflektor~|anten(a|y)"
        "|syren~|flag(a|i)|flagsztok~|bander~|kol~ ratunk~|tratw~|want(a|y)|sztag~",
    ),
    _term(
        _THING,
        "Structure",
        "engine|motor|generator|pump|battery|gear box|shaft|strut|skeg|keel|thruster|exhaust|radar|console|wheel"
        "|table|desk|berth|bunk|bed|galley|toilet|sink|stove|locker|cabinet|cupboard|shelf|wardrobe|furniture"
        "|sole|pillar|girder|davit|boom|bowsprit|awning|canopy|foundation|platform|rudder (horn|heel|trunk|tube)"
        "|(winch|engine|seat|sail|boat) cover|partition|lining|dash board|mast (step|foot|collar)|cargo (line|pipe)",
        "silnik~|agregat~|pomp(a|y)|akumulator~|przekladni~|wal(y|u)?|stepk~|wydech~|radar(y)?|konsol~|kol~ sterow~"
        "|pulpit~ (ster|nawig|manewr)~|ster~ strumien~|stol(y|ik|iki)?|koj(a|e)|kambuz|toalet~|zlew~|szaf~|polk(a|i)"
        "|mebl~|podlog~|pilers~|wzdluznik~|zurawik~|bom|bukszpryt~|fundament~|platform~|pomost~|skrzyni~|bakist~",
    ),
    _term(
        _PIECE,
        "Structure",
        "deck|hull|floor|beam|stiffener|stringer|cushion",
        "poduszk~|poklad|kadlub|wreg~|dennik~|pokladnik~",
    ),
)

# What follows one of these says where the part is, or what it is for.
PREPOSITIONS = "of|for|to|on|in|at|with|without|under|over|near|do|na|w|we|z|ze|od|dla|przy|pod|nad|bez"
WALLS = "walls?|roof|plating|scian[a-z]*|dach[a-z]*"
