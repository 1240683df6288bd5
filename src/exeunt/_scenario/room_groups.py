"""The names of groups that are spread over rooms: "GROUP: ROOM", where ROOM is a zone."""

from collections.abc import Container, Iterable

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
