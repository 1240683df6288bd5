"""What names in a model are taken to mean. The labels are model-labelled."""

import pytest

from exeunt._readers.ifc.room_words import USES
from exeunt._readers.ifc.vocabulary import (
    RoomKind,
    is_ground_storey,
    is_vehicle_door,
    kind_of,
    role_named,
    use_of,
)
from exeunt._scenario.loads import AREA_FOR_ONE


def cases(table):
    return [(name, label) for label, names in table.items() for name in names.split("|")]


KINDS = {
    RoomKind.PASSAGE: "CORRIDOR|MENS RR|Lift lobby|Aufzugsvorraum|Flur Keller Treppe|Stair lobby|"
    "Classroom corridor|VEST/ENTRY|С/У|Лифтовой холл|电梯厅|Salle de bain|Diele-Dachgeschoss",
    RoomKind.STAIR: "STAIR 2|Treppenhaus Ost - EG|Cage d'escalier|Klatka schodowa|楼梯间",
    RoomKind.SHAFT: "ELEV|Aufzug West|Schacht Ost 1|13-81 21 31: Elevator Shaft|Open to below|"
    "Luftraum Wohnen|Void over dining|Electrical riser|Crawlspace|Шахта лифта|电梯井",
    RoomKind.OUTDOORS: "Balcony A1|Roof|Roof terrace|Dachterrasse|south-garden/1|outside-space/3|"
    "Outdoor parking|Балкон|Parveke",
    RoomKind.OVERLAY: "Gross Floor Area|BGF EG|Fire compartment 2|Brandabschnitt 1|Flat area 3",
    RoomKind.ROOM: "|101|Elevator machine room|ELEV EQ RM|Lift room|Dachboden|Dachgeschoss|"
    "Roof lounge|Garden room|Winter garden|Balcony seating|Galerie / Luftraum|Luftraum / Galerie|"
    "Void deck|Saal gross|Gross|Apartment 3|Büro Schacht|Under stair storage|Parking|Dining hall",
}
USED_AS = {
    "ibc-chairs": "Lecture hall|Hörsaal 1|Lobby / Waiting|Salle d'attente|Veranstaltungsraum",
    "ibc-tables": "CONF RM|Seminarraum Groß|Kantine|Sala de reuniones|会议室|Storage & meeting",
    "ibc-classroom": "Classroom 4|Klassenzimmer|Učebna",
    "ibc-workshop": "VR/AR LAB|Labor K1|Mechanical workshop",
    "ibc-reading-room": "Archive reading room|Study",
    "ibc-shop": "Retail store|Department store",
    "ibc-office": "ISM OFF|Buero Meier|Gruppenbüro 2|Storage office|Office/Storage|Кабинет",
    "ibc-dwelling": "Living Room|Bedroom 2|WOHNEN / KOCHEN|Slaapkamer",
    "ibc-car-park": "Garage|Tiefgarage|Гараж",
    "ibc-storage": "Conference storage|Conference storage room|STOR.|Store|JAN|ELEC RM|MECH RM|"
    "Technikraum II|Elevator machine room",
    None: "Room|CHAPLAIN|Corridor|Lift|Balcony",
}
ROLES = {
    "wall": "Wall 12|Basic Wall:Generic - 200mm:3141|Innenwand|Curtain wall",
    "slab": "Floor|Concrete slab|Bodenplatte",
    "roof": "Flat roof",
    "stair": "Spiral stair|Wendeltreppe",
    "ramp": "Access ramp",
    "column": "M_Concrete-Round-Column:300mm",
    "railing": "Handrail|Treppengeländer",
    "door": "Sliding door|Haustür",
    "lift": "Passenger elevator|Aufzug",
    None: "|Wall cabinet|Wall light|Floor lamp|Stair sign|Door handle|Roof drain|Lamp - Floor|"
    "Wandleuchte|Plattenkante:Rechteckig",
}


@pytest.mark.parametrize(("name", "kind"), cases(KINDS))
def test_kind_of_room(name, kind):
    assert kind_of([name]) is kind


@pytest.mark.parametrize(("name", "use"), cases(USED_AS))
def test_use_of_room(name, use):
    assert use_of([name]) == use


@pytest.mark.parametrize(("name", "role"), cases(ROLES))
def test_role_of_proxy(name, role):
    assert role_named(name) == role


def test_first_text_that_says_anything_decides():
    assert use_of(["CHAPLAIN", "114", "13-15 11 34 11: Office"]) == "ibc-office"
    assert use_of(["Corridor", "Office"]) is None
    assert kind_of(["ELEV EQ RM", "Elevator Shaft"]) is RoomKind.ROOM
    assert kind_of([]) is RoomKind.ROOM


def test_uses_have_loads_and_come_most_crowded_first():
    areas = [AREA_FOR_ONE[use] for use in USES]
    assert areas == sorted(areas)


def test_ground_storeys():
    ground = ["Ground Floor", "00 Ground", "EG", "Erdgeschoss", "RDC", "00 begane grond"]
    others = ["Level 1", "Level 0", "1.OG", "Lower Ground Floor", "Underground", "Decke über EG"]
    assert list(filter(is_ground_storey, ground + others)) == ground


def test_vehicle_doors():
    gates = [
        "Garage Door:Type 1",
        "TU Garage - Rolltor",
        "Overhead-Sectional",
        "Tor 2",
        "ROLLINGUP",
    ]
    others = ["Single-Flush", "Store Front", "Elevator door", "Door with overhead closer"]
    assert list(filter(is_vehicle_door, gates + others)) == gates
