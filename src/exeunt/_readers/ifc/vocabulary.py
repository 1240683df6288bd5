"""What the names in a model say of its rooms, storeys, doors and unclassified elements."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from exeunt._readers.ifc import room_words
from exeunt._readers.words import any_of, plain


class RoomKind(Enum):
    """What a space is, as far as the people in it are concerned."""

    ROOM = auto()
    PASSAGE = auto()  # corridor, lobby, toilet: used, but with the building's general load
    STAIR = auto()
    SHAFT = auto()  # no floor
    OUTDOORS = auto()
    OVERLAY = auto()  # an outline that lies over the real rooms


class _Meaning(NamedTuple):
    kind: RoomKind
    use: str | None = None


_UNPEOPLED = {
    RoomKind.OVERLAY: room_words.OUTLINES,
    RoomKind.SHAFT: re.compile(f"{room_words.SHAFTS.pattern}|{room_words.VOIDS.pattern}"),
    RoomKind.OUTDOORS: room_words.OPEN_AIR,
}
_VOID_OVER_A_ROOM = re.compile(
    rf"luftraum\b|(?:{room_words.VOIDS.pattern}) (?:over|above|to|sur|sobre|su|boven)\b"
)
_STORAGE = _Meaning(RoomKind.ROOM, "ibc-storage")
_PASSAGE = _Meaning(RoomKind.PASSAGE)
_USES = [_Meaning(RoomKind.ROOM, use) for use in room_words.USES]
_SPARSE_FROM = _USES.index(_Meaning(RoomKind.ROOM, "ibc-dwelling"))
_FULLEST_FIRST = [*_USES[:_SPARSE_FROM], _PASSAGE, *_USES[_SPARSE_FROM:], _Meaning(RoomKind.STAIR)]
_BETWEEN_USES = re.compile(r"(?<!\b\w)/|/(?!\w\b)|[&+,;]|\b(?:and|und|et|with|mit)\b", re.I)
_ROOM = any_of("room rm raum")

_ROLES = {
    "wall": any_of("""
        wall partition drywall *wand *mauer muur mur cloison muro pared parete parede vägg væg vegg
        seinä ściana stěna стена перегородка *墙 壁
    """),
    "slab": any_of("""
        slab floor landing *geschossdecke bodenplatte fussboden podest vloer dalle plancher losa
        forjado solaio laje bjälklag strop перекрытие 楼板 床版
    """),
    "roof": any_of("roof dach flachdach dak toit toiture cubierta tetto telhado крыша кровля 屋根"),
    "stair": any_of("""
        stair staircase stairway stair-flight steps *treppe treppenlauf trap trappe trappa escalier
        escalera escada scala portaat schody schodiště лестница *楼梯 *階段
    """),
    "ramp": any_of("ramp *rampe rampa hellingbaan luiska pochylnia пандус *坡道 スロープ"),
    "column": any_of("""
        column pillar stütze säule pfeiler kolom poteau pilier pilar columna pilastro pelare søjle
        pilari słup sloup колонна *柱
    """),
    "railing": any_of("""
        railing hand-rail guard-rail balustrade *geländer leuning garde-corps barandilla ringhiera
        räcke kaide balustrada zábradlí ограждение перила *栏杆 手すり
    """),
    "door": any_of("""
        door *tür *türe deur porte puerta porta dörr dør ovi drzwi dveře дверь *门 ドア
    """),
    "lift": any_of("""
        lift elevator *aufzug fahrstuhl ascenseur ascensor ascensore elevador hiss heis hissi winda
        výtah лифт 电梯 エレベーター
    """),
}
_MAKES = any_of("""
    basic generic standard type typ default new existing interior exterior internal external int ext
    inner outer main concrete precast cast in place situ steel timber wood wooden glass glazed brick
    masonry stone metal curtain retaining structural fire single double sliding swing entrance exit
    spiral straight escape round square rectangular flat pitched ground passenger goods access
    mm cm beton stahlbeton stb stahl holz glas
""")

_GROUND = any_of("""
    ground-floor ground-level ground-storey gf eg erdgeschoss parterre rdc rez-de-chaussée
    begane-grond gelijkvloers planta-baja piano-terra pianterreno térreo rés-do-chão bottenvåning
    bottenplan entréplan stueetage stueplan maantaso* parter přízemí 首层
""")
_OFF_THE_GROUND = any_of("""
    lower upper below under above over mezz* ceiling roof foundation decke unter über ukrd sous haut
""")
_VEHICLE_DOORS = any_of("""
    garage roller roll-up rolling* coiling sectional overhead up-and-over vehicle loading-dock tor
    garagentor rolltor sektional* schwingtor kipptor hallentor schnelllauftor industrietor
    garagedeur garagepoort roldeur overheaddeur sectionaal* sectionnelle basculante seccional
    sezionale garaje garageport garasjeport nosto-ovi brama vrata ворота *卷帘门 *シャッター
""")


def kind_of(texts: Sequence[str]) -> RoomKind:
    """The kind of a space, by the first of its names and categories that says anything."""
    return _first_meaning(texts).kind


def use_of(texts: Sequence[str]) -> str | None:
    """The key of its occupant load, if that same text names a use."""
    return _first_meaning(texts).use


def role_named(text: str) -> str | None:
    """The building element that a name stands for. A wall light is no wall."""
    family = _words(re.split(r":|\s-\s|[,(]", text)[0])
    for role, pattern in _ROLES.items():
        if _says_only(family, pattern, _MAKES):
            return role
    return None


def is_ground_storey(name: str) -> bool:
    """Whether the name says so. Numbers do not, since countries count storeys differently."""
    words = _words(name)
    return (words == "ground" or bool(_GROUND.search(words))) and not _OFF_THE_GROUND.search(words)


def is_vehicle_door(text: str) -> bool:
    """Whether a door's name or type is that of a gate or shutter for vehicles."""
    return bool(_VEHICLE_DOORS.search(re.sub(r"overhead (?:\w+ )?closer", "", _words(text))))


def _first_meaning(texts: Sequence[str]) -> _Meaning:
    return next(filter(None, map(_meaning, texts)), _Meaning(RoomKind.ROOM))


@lru_cache(maxsize=4096)
def _meaning(text: str) -> _Meaning | None:
    words, parts = _words(text), [_words(part) for part in _BETWEEN_USES.split(text)]
    # These kinds remove people, so one unknown word is enough to doubt them.
    for kind, pattern in _UNPEOPLED.items():
        if _says_only(words, pattern, room_words.QUALIFIERS):
            return _Meaning(kind)
    if len(parts) == 1 and _VOID_OVER_A_ROOM.match(words):
        return _Meaning(RoomKind.SHAFT)
    named = [meaning for part in parts for meaning in _meanings_in(part)]
    return min(named, key=_FULLEST_FIRST.index, default=None)


def _meanings_in(words: str) -> list[_Meaning]:
    named = [meaning for meaning in _USES if room_words.USES[str(meaning.use)].search(words)]
    # The last word is the thing itself: conference storage, but a storage office.
    last = "".join(_without_letters(_ROOM.sub("", words))[-1:])
    if room_words.CORRIDORS_AND_TOILETS.fullmatch(last):
        return [_PASSAGE]
    if room_words.STORES.fullmatch(last) and not (named and last in ("store", "stores")):
        return [_STORAGE]
    if room_words.STORES.search(words):
        named.append(_STORAGE)
    if room_words.CORRIDORS_AND_TOILETS.search(words) or room_words.HALLS.search(words):
        named.append(_PASSAGE)
    if room_words.STAIRS.search(words):
        named.append(_Meaning(RoomKind.STAIR))
    return named


def _says_only(words: str, pattern: re.Pattern[str], qualifiers: re.Pattern[str]) -> bool:
    rest, found = pattern.subn("", words)
    return found > 0 and not _without_letters(qualifiers.sub("", rest))


def _without_letters(words: str) -> list[str]:
    """The words, less the lone letters that are left of numbers such as A101."""
    return [word for word in words.split() if len(word) > 1 or not word.isascii()]


def _words(text: str) -> str:
    return " ".join(plain(text).split())
