"""Nodal forces of unit wrenches on a band of a 3D mesh."""

import numpy as np

from shaftlab.core.arrays import Flags, Floats
from shaftlab.core.mesh import Mesh
from shaftlab.core.part import Part
from shaftlab.fem.elements.quadrature import BandRule, Densities
from shaftlab.fem.elements.rigid import rigid_motions
from shaftlab.fem.loading.spread import spread
from shaftlab.fem.problem import Band

# Which of fx, fy, fz, torque, my, mz change sign in the mirror z = 0.
ODD = np.array([False, False, True, True, True, False])


def over_both_halves(products: Floats, odd: Flags) -> Floats:
    """The work of six wrenches' fields with k others, from its value on the meshed half."""
    return np.asarray(2 * products * (ODD[:, None] == odd))


def unit_wrenches(
    part: Part, mesh: Mesh, band: Band, poisson: float | None, mirrored: bool = False
) -> Floats:
    """(unknowns, 6), with exact resultants. With no `poisson`, the transpose reads the motion."""

    def densities(x: Floats, y: Floats, z: Floats) -> Densities:
        r = np.maximum(np.sqrt(y * y + z * z), 1e-30)
        density, cos, sin = spread(part, x, r, poisson), y / r, z / r
        across = (density.radial + density.hoop) * cos * sin
        by_y, by_z = density.linear * y, density.linear * z
        return (
            {0: density.even},
            {1: density.radial * cos**2 - density.hoop * sin**2, 2: across},
            {1: across, 2: density.radial * sin**2 - density.hoop * cos**2},
            {1: -by_z, 2: by_y},
            {0: by_z},
            {0: -by_y},
        )

    loads = BandRule(mesh, [band]).forces(densities).toarray()
    resultants = rigid_motions(mesh.points, band.centre).T @ loads
    if mirrored:
        resultants = over_both_halves(resultants, ODD)
    return np.asarray(loads @ np.linalg.inv(resultants))
