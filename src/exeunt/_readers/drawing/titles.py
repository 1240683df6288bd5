"""Which storey a title names."""

import re
import unicodedata

from exeunt._readers.plan import TOP_LEVEL

_STOREY = r"floor|fl|storey|story|level|etage|étage|stock|planta|piso|piano|andar|verdieping|этаж"
_ORDINALS = (
    "first premier primera primer primo primeiro erster eerste первый",
    "second deuxième segunda segundo secondo zweiter tweede второй",
    "third troisième tercera tercer terzo terceiro dritter derde третий",
    "fourth quatrième cuarta quarto vierter vierde",
    "fifth cinquième quinta quinto",
)
_NAMED = {
    -1: r"basement|cellar|keller\w*|untergeschoss|sous-sol|s[óo]tano|interrato|kelder|подвал|地下",
    0: r"ground (floor|level)|erdgeschoss|rez.de.chauss[ée]e|rdc|planta baja|piano terra|térreo"
    r"|begane grond|首层|[^十]一层|^一层",
    TOP_LEVEL: r"top floor|attic|dachgeschoss",
    1: r"upper (floor|level)|(?<![\d.] )obergeschoss|planta alta",
    2: r"typical floor|标准层",
}
_COUNTED_FROM_ABOVE_GROUND = {
    "upper",
    "alta",
    "og",
    "obergeschoss",
    "stock",
    "étage",
    "etage",
    "piano",
    "verdieping",
}
_CHINESE = "二三四五六七八九"
_LONGEST = 5  # words; a longer text is a remark


def level_of(text: str) -> int | None:
    """0 for the ground floor. 1 is the one above it in Europe, but the ground floor in America."""
    title = unicodedata.normalize("NFC", text.strip().partition("\n")[0]).casefold()
    words = re.findall(r"\w+", title)
    if len(words) > _LONGEST or {"to", "from", "above", "below", "line"} & set(words):
        return None
    for level, pattern in _NAMED.items():
        if re.search(rf"(?<![a-z])(?:{pattern})(?![a-z])", title):
            return level
    if found := re.search(rf"([{_CHINESE}])层平面", title):
        return _CHINESE.index(found[1]) + 1
    if found := re.search(
        rf"\b(\d\d?)(?:st|nd|rd|th|er|e|º|ª|\.)? ?(?:{_STOREY}|og|obergeschoss)\b"
        rf"|\b(?:{_STOREY}) (\d\d?)\b(?![.,]\d)",
        title,
    ):
        return int(found[1] or found[2])
    if re.search(rf"\b(?:{_STOREY})\b", title):
        return next(
            (n for n, names in enumerate(_ORDINALS, 1) if {*names.split()} & {*words}), None
        )
    return None


def is_upstairs(title: str, *, is_imperial: bool) -> bool:
    """The first floor is, but not on a plan in feet and inches. Level 1 may be either."""
    level, words = level_of(title), set(re.findall(r"\w+", title.casefold()))
    if level != 1 or "层" in title:
        return (level or 0) > 0
    return bool(words & _COUNTED_FROM_ABOVE_GROUND) or (
        bool(words & {"first", "1st"}) and not is_imperial
    )
