"""Integration over bands and faces."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from shaftlab.core.arrays import Floats, Ints
from shaftlab.core.mesh import Group, Mesh
from shaftlab.core.shapes import determinants, gauss_rule, jacobians, shape_functions
from shaftlab.fem.problem import Band

Densities = Sequence[dict[int, Floats]]  # each one's components by axis, less those that are zero
_POINTS_AT_ONCE = 16_000  # to stay in the cache


@dataclass(frozen=True)
class Rule:
    """`weights @ values` turns a density at `points` into its integral against each node."""

    points: Floats
    weights: sparse.csc_array


def area_vectors(nodes: Floats, local: Floats) -> Floats:
    """Outward normals times the area scale, (facets, q, dim), from the facets' nodes."""
    tangents = jacobians(nodes, local)
    if nodes.shape[2] == 2:
        return np.stack([tangents[..., 1, 0], -tangents[..., 0, 0]], axis=-1)
    return np.cross(tangents[..., 0], tangents[..., 1])


def facet_rule(mesh: Mesh, facets: Ints) -> Rule:
    values, weights = _on_facets(mesh, facets)
    data, rows = values * weights[..., None], np.repeat(facets, len(values), axis=0)
    starts = np.arange(len(rows) + 1) * facets.shape[1]
    return Rule(
        (values @ mesh.points[facets]).reshape(-1, mesh.dimension),
        sparse.csc_array((data.ravel(), rows.ravel(), starts), (len(mesh.points), len(rows))),
    )


def _on_facets(mesh: Mesh, facets: Ints) -> tuple[Floats, Floats]:
    local, weights = gauss_rule(mesh.dimension - 1, 4)
    scale = np.linalg.norm(area_vectors(mesh.points[facets], local), axis=-1)
    return shape_functions(local)[0], weights * scale


class BandRule:
    """Integrates over many bands at once. Cells that a band's end cuts get a dense rule."""

    def __init__(self, mesh: Mesh, bands: Sequence[Band]) -> None:
        self._mesh, self._count = mesh, len(bands)
        self._pieces: list[tuple[Ints, Ints, Floats, Floats, Floats]] = []
        x = mesh.points[:, 0]
        for number in (number for number, band in enumerate(bands) if band.width == 0):
            group = Group.LEFT if bands[number].start < (x.min() + x.max()) / 2 else Group.RIGHT
            facets = mesh.facets[mesh.groups == group]
            self._add(np.full(len(facets), number), facets, *_on_facets(mesh, facets))
        start, end = np.array([(band.start, band.end) for band in bands]).T[..., None]
        first, last = x[mesh.cells.T].min(axis=0), x[mesh.cells.T].max(axis=0)
        inside = (first >= start) & (last <= end)
        cut = (last > start) & (first < end) & (end > start) & ~inside
        for chosen, count in ((inside, 3), (cut, 8 if mesh.dimension == 2 else 5)):
            band, cell = np.nonzero(chosen)
            cells, (local, weights) = mesh.cells[cell], gauss_rule(mesh.dimension, count)
            values = shape_functions(local)[0]
            weights = weights * determinants(jacobians(mesh.points[cells], local))
            if chosen is cut:  # each point stands for a short stretch of x
                at, reach = x[cells] @ values.T, (last - first)[cell, None] / (2 * count)
                overlap = np.minimum(at + reach, end[band]) - np.maximum(at - reach, start[band])
                weights *= np.maximum(overlap, 0) / (2 * reach)
            self._add(band, cells, values, weights)

    def _add(self, bands: Ints, elements: Ints, values: Floats, weights: Floats) -> None:
        for start in range(0, len(elements), step := _POINTS_AT_ONCE // len(values)):
            some = slice(start, start + step)
            points = self._mesh.points.T[:, elements[some]] @ values.T
            self._pieces.append((bands[some], elements[some], values, weights[some], points))

    def forces(self, densities: Callable[..., Densities]) -> sparse.csc_array:
        """Nodal forces (unknowns, band × k) of k force densities, given each coordinate."""
        rows, columns, entries = [], [], []
        for bands, elements, values, weights, points in self._pieces:
            found = densities(*points)
            for number, density in enumerate(found):
                for axis, component in density.items():
                    rows.append(3 * elements.ravel() + axis)
                    columns.append(np.repeat(len(found) * bands + number, elements.shape[1]))
                    entries.append(((component * weights) @ values).ravel())
        places = np.concatenate(rows), np.concatenate(columns)
        shape = self._mesh.unknowns, self._count * len(found)
        return sparse.csc_array((np.concatenate(entries), places), shape)
