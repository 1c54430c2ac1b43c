"""Three-dimensional elasticity of a body of revolution, one Fourier harmonic at a time.

With θ from +y toward +z, harmonic n has complex amplitudes (U, V, W) in the (x, r) half-plane:
u_x = Re(U e^{inθ}), u_r = Re(V e^{inθ}), u_θ = Re(-i W e^{inθ}). The stiffness is then real
(Wilson, AIAA Journal 3, 1965). The modulus is 1.
"""

import math

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from shaftlab.core.arrays import Floats, Ints
from shaftlab.core.mesh import Mesh
from shaftlab.core.shapes import ELEMENTS, jacobians, shape_functions
from shaftlab.fem.elements.elasticity import (
    gradients_at,
    integrated_products,
    integration_points,
    lame,
    mixed,
)
from shaftlab.fem.elements.locator import Locator
from shaftlab.fem.elements.recovery import SurfaceRecovery
from shaftlab.fem.elements.rigid import anchors, unknowns_of
from shaftlab.fem.solvers.cholesky import Cholesky
from shaftlab.fem.solvers.ordering import mesh_order

Complexes = NDArray[np.complex128]

# Stresses are xx, rr, θθ, xr, rθ, xθ; the last two are in phase with u_θ.
PHASES = np.array([1, 1, 1, 1, -1j, -1j])
# On the axis, harmonic 1 has V + W = 0; solving for that sum makes it a plain constraint.
_FROM_SUM = np.array([[1.0, 0, 0], [0, 1, 0], [0, -1, 1]])


def turn_integral(n: int) -> float:
    """The integral of cos² nθ over a turn."""
    return 2 * math.pi if n == 0 else math.pi


def rigid_harmonics(points: Floats, n: int) -> Floats:
    """(3 nodes, 2): slide and twist for n = 0; move along y and turn at x = 0 for n = 1."""
    x, r = points.T
    zero, one = np.zeros_like(r), np.ones_like(r)
    motions = [[one, zero, zero], [zero, zero, r]] if n == 0 else [[zero, one, -one], [-r, x, -x]]
    return np.array(motions).T.reshape(-1, 2)


def _strain_terms(values: Floats, gradients: Floats, r: Floats) -> Floats:
    """(..., nodes, 3): ∂N/∂x, ∂N/∂r and N/r."""
    return np.concatenate([gradients, (values / r[..., None])[..., None]], axis=-1)


def _strains(n: int) -> Floats:
    """Each strain from each of U, V and W, as a multiple of each of those terms: (6, 3, 3)."""
    (dx, dr, over_r), none = np.eye(3), np.zeros(3)
    return np.array(
        [
            [dx, none, none],
            [none, dr, none],
            [none, over_r, n * over_r],
            [dr, dx, none],
            [none, -n * over_r, dr - over_r],
            [-n * over_r, none, dx],
        ]
    )


def _strain_operator(values: Floats, gradients: Floats, r: Floats, n: int) -> Floats:
    """(..., 6, 3 nodes) from shape functions (..., nodes) and their gradients (..., nodes, 2)."""
    operator = np.tensordot(_strain_terms(values, gradients, r), _strains(n), (-1, 2))
    return np.asarray(operator.swapaxes(-3, -2).reshape(*r.shape, 6, -1))


def _hooke(poisson: float) -> Floats:
    dilation, shear = lame(poisson)
    matrix = shear * np.diag([2.0, 2, 2, 1, 1, 1])
    matrix[:3, :3] += dilation
    return matrix


def harmonic_nodal_stress(mesh: Mesh, poisson: float, n: int, amplitudes: Complexes) -> Complexes:
    """Stress amplitudes (k, node, 6) for displacements (k, node, 3), averaged at the nodes."""
    local = ELEMENTS[2].doflocs * (1 - 3e-4) + 1e-4  # just inside, and so off the axis
    values, slopes = shape_functions(local)
    nodes = mesh.points[mesh.cells]
    gradients = slopes @ np.linalg.inv(jacobians(nodes, local))
    operator = _hooke(poisson) @ _strain_operator(values, gradients, nodes[..., 1] @ values.T, n)
    stress = np.zeros((len(mesh.points), 6, len(amplitudes)), dtype=complex)
    by_cell = amplitudes.transpose(1, 2, 0)[mesh.cells].reshape(len(nodes), 1, 18, -1)
    np.add.at(stress, mesh.cells, operator @ by_cell)
    stress /= np.bincount(mesh.cells.ravel())[:, None, None]
    return stress.transpose(2, 0, 1)


class HarmonicModel:
    def __init__(self, mesh: Mesh, poisson: float) -> None:
        self.mesh, self.poisson = mesh, poisson
        self._hooke = _hooke(poisson)
        self._locator = Locator(mesh)
        self._cholesky: Cholesky | None = None
        values, gradients, weights = integration_points(mesh, order=4)
        r = mesh.points[mesh.cells, 1] @ values.T
        self._products = integrated_products(mesh, _strain_terms(values, gradients, r), weights * r)

    def solve(self, n: int, loads: Floats) -> Floats:
        """Amplitudes (3 nodes, k) for real loads of that shape, each ∫ f N r dA."""
        points, change = self.mesh.points, _FROM_SUM if n == 1 else np.eye(3)
        on_axis = points[:, 1] < 1e-9 * points[:, 1].max()
        held = np.outer(on_axis, [n != 0, n != 1, True]).ravel()
        if n < 2:
            motions = np.linalg.inv(change) @ rigid_harmonics(points, n).reshape(-1, 3, 2)
            held[anchors(motions.reshape(-1, 2), np.flatnonzero(~held))] = True
        strain = np.einsum("sik,ij->sjk", _strains(n), change)
        mixing = np.einsum("sik,st,tjl->klij", strain, self._hooke, strain).reshape(9, 9)
        stiffness = mixed(self._products, mixing)
        if n == 1:
            loads = (change.T @ loads.reshape(len(points), 3, -1)).reshape(loads.shape)
        if self._cholesky:
            self._cholesky.refactorise(stiffness, held)
        else:
            self._cholesky = Cholesky(stiffness, held, mesh_order(self.mesh))
        solution = self._cholesky.solve(loads)
        if n == 1:
            solution = (change @ solution.reshape(len(points), 3, -1)).reshape(loads.shape)
        return solution

    def stress_operator(self, place: tuple[Ints, Floats], n: int) -> sparse.csr_array:
        """From amplitudes to the six stresses at each point that `place` locates."""
        cells, local = place
        nodes, values = self.mesh.cells[cells], shape_functions(local)[0]
        r = (values * self.mesh.points[nodes, 1]).sum(axis=1)
        r = np.maximum(r, 1e-6 * self.mesh.points[:, 1].max())
        data = self._hooke @ _strain_operator(values, gradients_at(self.mesh, cells, local), r, n)
        columns = np.repeat(unknowns_of(nodes.ravel()).reshape(len(cells), -1), 6, axis=0)
        starts = np.arange(len(columns) + 1) * columns.shape[1]
        shape = (len(columns), self.mesh.unknowns)
        return sparse.csr_array((data.ravel(), columns.ravel(), starts), shape)

    def place(self, points: Floats) -> tuple[Ints, Floats]:
        """Locates points (x, y, z) in the half-plane."""
        return self._locator.locate(np.column_stack([points[:, 0], np.hypot(*points[:, 1:].T)]))

    def surface_stress(self, surface: SurfaceRecovery, n: int, amplitudes: Floats) -> Floats:
        """Stress amplitudes (nodes, k, 6) on a free boundary, before `PHASES`."""
        values = amplitudes.reshape(len(self.mesh.points), 3, -1)[surface.nodes]
        direction = surface.normals @ np.array([[0.0, 1], [-1, 0]])
        tangent = np.einsum("nid,nd->ni", surface.gradient(surface.points), direction)
        slopes = np.einsum("nikd,nd->nik", surface.gradient(values), direction)
        length = np.linalg.norm(tangent, axis=1)
        tangent, slopes = tangent / length[:, None], slopes / length[:, None, None]
        (tx, tr), (u, v, w) = tangent.T[..., None], values.swapaxes(0, 1)
        r = np.maximum(surface.points[:, 1:], 1e-6 * self.mesh.points[:, 1].max())
        along, hoop = tx * slopes[:, 0] + tr * slopes[:, 1], (v + n * w) / r
        slide = slopes[:, 2] - (w * tr + n * (u * tx + v * tr)) / r
        nu = self.poisson
        normal, shear = (along + nu * hoop) / (1 - nu**2), slide / (2 * (1 + nu))
        around = (hoop + nu * along) / (1 - nu**2)
        components = (
            normal * tx**2,
            normal * tr**2,
            around,
            normal * tx * tr,
            shear * tr,
            shear * tx,
        )
        return np.stack(components, axis=-1)
