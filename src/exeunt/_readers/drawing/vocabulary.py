"""What the name of a layer or block, or a label in a room, says about it."""

import re
from functools import lru_cache

from exeunt._readers.drawing.choices import own_name
from exeunt._readers.words import any_of, plain

# These count before any other word: A-DOOR-IDEN holds door numbers, S-STEM-WALL foundations.
_REMARKS = any_of("""
    anno* anntext text* txt note dim dimension* iden tag label symb* title* ttlb legend grid axis
    axe achse* eje cota cote cotation bemass* beschrift* defpoints viewport vport sign signage
    ref number ovhd overhead above below projection header head demo demolition demolish* abbruch
    foundation footer footing fndn stem fundament* roof roofing dach toiture cubierta ceiling clng
    elec* lighting lite *wire wiring dote *照明* *电气* размер* текст* оси 标注 文字 轴线
""")
_FURNISHINGS = any_of("""
    furn* fur fitting *设备* case casework cabinet* fixt* pfix eqpm equip* sanit* plumb*
    appliance chair table desk bed sofa 家具 möbel* mobel* mobilier meuble mobiliario
    mueble arred* meubel* meble мебел* hatch* patt flooring paving tile beam slab pipe*
    hvac plant tree landscap* car vehicle frame border rahmen cartouche lvtry *洁具* 梁
    schraffur
""")
_STAIRS = any_of("""
    stair* strs treppe* escalier escalera escada scala trap trappe schody лестниц* 楼梯
""")
_ROLES = {
    "doors": any_of("""
        door* dr *tür *türe tur ture porte puerta porta deur dør døre dor dörr* dorr ovi ovet drzwi
        dveře ajtó* kapı* двер* *门* *門* ドア
    """),
    "windows": any_of("""
        window* win wind wndw glaz* glass glas crystal cristal curtain* cwmg curt storefront
        *fenster* verglasung fenêtre vitr* ventana vidrio finestr* vetr* janela vidro raam ramen
        vindu* fönster ikkuna* okn* ablak* pencere* окн* окон* витраж* *窗* *窓* *幕墙*
    """),
    "openings": any_of("""
        opening opng öffnung* offnung* ouverture menuiserie carpinteria cancel canceleria abertura
        vano hueco infiss* serrament* esquadria kozijn* stolarka проем*
    """),
    "walls": any_of("""
        *wall wall* partition prtn *wand *wände wande mauer* mur muro muri muratur* cloison* pared
        parede paret parete pareti tabique* tramezz* alvenaria *muur muren væg vægge vägg* vegg*
        seinä* ścian* stěn* zdi fal falak duvar* стен* перегород* *墙* *牆* *壁*
    """),
    "obstacles": any_of("""
        col column* pillar obstacle barrier railing hral stütze stutze säule poteau pilier colonn*
        pilar pilastr* kolom* søjle pelare słup* колонн* *柱*
    """),
    "exits": any_of("""
        exit entrance *ausgang *ausgänge *eingang sortie entrée salida entrada uscit* saída
        *uitgang udgang utgång wyjści* выход* 出口
    """),
}
_OPEN_AIR = any_of("""
    yard *yard garden patio terrace porch playground hof *hof garten terrasse cour jardin pati
    terraza cortile giardino terrazza tuin terras двор dock deck veranda* *庭院 *露台
""")
_BALCONY = any_of("balcon* balkon* balcão loggia varanda балкон* лоджия *阳台 *陽台 バルコニー")
_VOID = any_of("void below luftraum vide vacío vuoto vazio *上空 吹抜*")
# ISO 13567 names begin with the author and an element code: of CI/SfB, or of Uniclass 1997 or 2015.
_CODED = re.compile(
    r"[A-Z](?:[A-Z_-]|\d(?=[_-]))?[_-]?(?P<code>(?:EF|SS)_\d\d_\d\d|G\d{2,3}|\d\d)"
    r"(?:[\d_-]{0,4}(?P<shown>[A-Z])(?![A-Z]))?"
)
_ELEMENTS = {
    "walls": ("21", "22", "G25", "EF_25_10", "SS_25_1"),
    "doors": ("32", "G322"),
    "windows": ("G321",),
    "openings": ("31", "G32", "EF_25_30", "SS_25_30"),
    "obstacles": ("28",),
    "stairs": ("24",),
}


@lru_cache(maxsize=4096)
def role_of_name(name: str) -> str | None:
    """The role that a layer's or block's name suggests, if any."""
    words = plain(own_name(name))
    if _REMARKS.search(words):
        return "ignore"
    named = [role for role, pattern in _ROLES.items() if pattern.search(words)]
    is_shared = "windows" in named or re.search("window|fenster", words)
    if "doors" in named and is_shared and not re.search(r"gla[sz]", words):
        return "openings"
    if named:
        return named[0]
    if _STAIRS.search(words):
        return "stairs"
    return "ignore" if _FURNISHINGS.search(words) else None


@lru_cache(maxsize=4096)
def role_of_layer(name: str) -> str | None:
    """The role by the words in a layer's name, or else by its element code."""
    coded = _CODED.match(own_name(name).upper())
    if (role := role_of_name(name)) or coded is None:
        return role
    role = next((r for r, codes in _ELEMENTS.items() if coded["code"].startswith(codes)), None)
    return "ignore" if role and coded["shown"] in ("T", "D") else role  # texts, dimensions


def names_open_air(label: str) -> bool:
    """Whether a room's label ends in a word such as yard or terrace: a garden room is indoors."""
    return bool(_OPEN_AIR.fullmatch(_last_word(label))) or names_balcony(label)


def names_balcony(label: str) -> bool:
    """Whether it names open air from which no way leads on."""
    return bool(_BALCONY.fullmatch(_last_word(label)))


def names_void(label: str) -> bool:
    """Whether it names a hole in the floor."""
    return bool(_VOID.search(plain(label)))


def _last_word(label: str) -> str:
    words = [word for word in plain(label).split() if len(word) > 2 or not word.isascii()]
    return words[-1] if words else ""
