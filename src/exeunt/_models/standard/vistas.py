"""What strangers go by, worked out once: sectors, the ways between them, and what each one sees."""

import numpy as np

from exeunt._arrays import Flags, Floats, Integers, records
from exeunt._compiled import Array
from exeunt._engine.contract import Setting
from exeunt._lattice import local_routes
from exeunt._lattice.lattice import NONE, Lattice
from exeunt._lattice.layout import Kind
from exeunt._lattice.rooms import rooms_of
from exeunt._lattice.routes import Target, ground_of, label_count
from exeunt._lattice.sectors import Sectors, sectors_of
from exeunt._lattice.sightlines import sightlines
from exeunt._lattice.views import leads_out
from exeunt._models.standard.state import BORDER, Vistas


def no_vistas() -> Vistas:
    """For a crowd in which all know the way."""
    none = np.zeros(0, np.int32)
    return Vistas(none, none, records(0, **BORDER), none, none, np.zeros(0, np.int64))


def survey_vistas(setting: Setting, effort: Floats) -> tuple[Vistas, local_routes.Table]:
    """With the routes from each site to the sectors beside its own."""
    lattice = setting.lattice
    passages = lattice.layout.passages
    is_cut = np.array([p.is_portal or p.kind == Kind.JOINT for p in passages])
    sectors = sectors_of(lattice, rooms_of(lattice, is_cut))
    exit_sites = _exit_sites(lattice, len(setting.spec.exits))
    borders, rows = _borders(lattice, sectors, exit_sites)
    gateways = sectors.gateways._replace(
        labels=label_count(lattice) + rows[sectors.gateways.labels]
    )
    ground = ground_of(lattice, effort, sectors.links)
    starts = Target(gateways.sites, gateways.labels, gateways.distances * effort[gateways.sites])
    targets = list(local_routes.by_label(starts).values())
    reaches = local_routes.spread(ground, targets, np.zeros(len(effort), int))
    seen = sightlines(lattice, sectors, exit_sites)
    nodes = np.arange(len(sectors.viewpoints) + len(exit_sites) + 1)
    is_passed_by = np.zeros(-(-len(nodes) // 64) * 64, bool)
    is_passed_by[: len(sectors.viewpoints)] = _is_side_room(lattice)[sectors.viewpoints]
    vistas = Vistas(
        sector_of=sectors.of_site,
        first_border=np.searchsorted(borders.start, nodes).astype(np.int32),
        borders=borders,
        first_seen=np.searchsorted(seen[:, 0], nodes[: len(sectors.viewpoints) + 1]).astype(
            np.int32
        ),
        seen=seen[:, 1].astype(np.int32),
        passed_by=np.packbits(is_passed_by, bitorder="little").view("<i8"),
    )
    return vistas, local_routes.Table(ground, reaches, gateways)


def _exit_sites(lattice: Lattice, count: int) -> Integers:
    """By exit: the site at its middle."""
    middles = []
    for sites in (np.flatnonzero(lattice.sites.exit == number) for number in range(count)):
        xy = lattice.sites.xy[sites]
        middles.append(sites[np.argmin(np.hypot(*(xy - xy.mean(axis=0)).T))])
    return np.array(middles)


def _borders(lattice: Lattice, sectors: Sectors, exit_sites: Integers) -> tuple[Array, Integers]:
    """Those between sectors, and those to exits; and where each of the former now stands."""
    sites, count, inner = lattice.sites, len(sectors.viewpoints), sectors.borders
    site, slot = np.nonzero((sites.links != NONE) & (sites.exit[sites.links] != NONE))
    pairs = np.column_stack([sectors.of_site[site], sites.exit[sites.links[site, slot]]])
    sector, exit_ = np.unique(pairs[pairs[:, 0] != NONE], axis=0).T
    borders = records(len(inner) + len(sector), **BORDER)
    borders.start = np.concatenate([inner.start, sector])
    borders.end = np.concatenate([inner.end, count + exit_])
    borders.portal = np.concatenate([inner.portal, 2 * exit_])
    viewpoints = np.concatenate([sectors.viewpoints, exit_sites])
    borders.viewpoints = viewpoints[np.column_stack([borders.start, borders.end])]
    points = sites.xy[viewpoints]
    through = np.concatenate([np.column_stack([inner.x, inner.y]), points[count + exit_]])
    borders.x, borders.y = through.T
    borders.after = np.hypot(*(points[borders.end] - through).T)
    borders.length = np.hypot(*(points[borders.start] - through).T) + borders.after
    passages, has_portal = lattice.layout.passages, borders.portal != NONE
    borders.is_doorway = has_portal & _is_doorway(lattice)[borders.portal >> 1]
    is_joint = has_portal & np.array([p.kind == Kind.JOINT for p in passages])[borders.portal >> 1]
    borders.stair = is_joint * np.where(leads_out(lattice)[borders.portal], 1, -1)
    order = np.argsort(borders.start, kind="stable")
    return borders[order], np.argsort(order)


def _is_doorway(lattice: Lattice) -> Flags:
    """By passage. The mouth of one corridor in another is none."""
    return np.array(
        [p.is_portal and (p.kind == Kind.DOOR or p.opens_wide) for p in lattice.layout.passages]
    )


def _is_side_room(lattice: Lattice) -> Flags:
    """By site: behind the only door of a room with no exit, that is smaller than the space outside.

    It stands for what a name plate, and the lack of an exit sign, tell someone who passes.
    """
    is_joint = np.array([passage.kind == Kind.JOINT for passage in lattice.layout.passages])
    spaces = rooms_of(lattice, _is_doorway(lattice) | is_joint)
    label, whence, whither = spaces.joins.T
    area = np.bincount(spaces.room, lattice.sites.area)
    is_side_room = np.zeros(len(area), bool)
    is_side_room[whence] = ~is_joint[label >> 1] & (area[whence] < area[whither])
    is_side_room[np.bincount(whence, minlength=len(area)) != 1] = False
    is_side_room[spaces.room[lattice.sites.exit != NONE]] = False
    return np.asarray(is_side_room[spaces.room])
