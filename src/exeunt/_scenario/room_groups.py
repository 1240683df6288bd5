"""The names of groups that are spread over rooms: "GROUP: ROOM", where ROOM is a zone."""

from collections.abc import Container, Iterable, Sequence

_JOINT = ": "


def group_in_room(group: str, room: str) -> str:
    """The name of the part of a group that starts in one room."""
    return f"{group}{_JOINT}{room}"


def group_and_room(name: str, rooms: Container[str]) -> tuple[str, str | None]:
    """The inverse of `group_in_room`; any other name has no room. Both may hold colons."""
    parts = name.split(_JOINT)
    for cut in range(1, len(parts)):
        if (room := _JOINT.join(parts[cut:])) in rooms:
            return _JOINT.join(parts[:cut]), room
    return name, None


def whole_groups(names: Iterable[str], rooms: Container[str]) -> dict[str, list[str]]:
    """By group, in order: the names of its parts, or its own name alone."""
    parts: dict[str, list[str]] = {}
    for name in names:
        parts.setdefault(group_and_room(name, rooms)[0], []).append(name)
    return parts


def said_once(texts: Iterable[str], names: Iterable[str], rooms: Container[str]) -> list[str]:
    """Texts that differ only in the room of the group that they name become one."""
    groups = {f"group '{name}'": group_and_room(name, rooms)[0] for name in names}
    alike: dict[str, list[str]] = {}
    for text in texts:
        named = max((named for named in groups if named in text), key=len, default=None)
        general = text if named is None else text.replace(named, f"group '{groups[named]}'")
        alike.setdefault(general, []).append(text)
    return [own[0] if len(set(own)) == 1 else general for general, own in alike.items()]


def group_title(group: str, parts: Sequence[str]) -> str:
    """For the row of a table that sums up some parts of a group."""
    if len(parts) == 1:
        return parts[0]
    rooms = len(parts) - (group in parts)
    return f"{group}, in {rooms:,} room{'s' * (rooms > 1)}" + " and elsewhere" * (group in parts)
