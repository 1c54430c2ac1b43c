"""Linear isotropic elasticity on quadratic tetrahedra. Node i has unknowns 3i, 3i + 1, 3i + 2."""

import numpy as np
from scipy import sparse
from skfem.quadrature import get_quadrature

from shaftlab.core.arrays import Floats, Ints
from shaftlab.core.mesh import Mesh
from shaftlab.core.shapes import ELEMENTS, determinants, inverses, jacobians, shape_functions
from shaftlab.core.stress import as_vector

_TRANSPOSED = np.arange(9).reshape(3, 3).T.ravel()


def lame(poisson: float, modulus: float = 1.0) -> tuple[float, float]:
    """Lamé's λ and μ."""
    shear = modulus / (2 * (1 + poisson))
    return 2 * shear * poisson / (1 - 2 * poisson), shear


def integration_points(mesh: Mesh, order: int) -> tuple[Floats, Floats, Floats]:
    """Shape functions (q, nodes), their gradients (cell, q, nodes, dim) and weights (cell, q)."""
    local, weights = get_quadrature(ELEMENTS[mesh.dimension], order)
    values, slopes = shape_functions(local.T)
    jacobian = jacobians(mesh.points[mesh.cells], local.T)
    return values, slopes @ inverses(jacobian), np.abs(determinants(jacobian)) * weights


def integrated_products(mesh: Mesh, terms: Floats, weights: Floats) -> sparse.bsr_array:
    """∫ t[a, i] t[b, j] as 3 × 3 blocks for nodes a and b, from `terms` (cell, q, nodes, 3)."""
    count, points, nodes, _ = terms.shape
    blocks = (terms * np.sqrt(weights)[..., None, None]).swapaxes(1, 2).reshape(-1, points, 3)
    rows = sparse.bsr_array((blocks, mesh.cells.ravel(), nodes * np.arange(count + 1)))
    return rows.T @ rows


def mixed(products: sparse.bsr_array, mixing: Floats) -> sparse.bsr_array:
    """Each block's nine entries through the matrix `mixing`."""
    blocks = (products.data.reshape(-1, 9) @ mixing).reshape(-1, 3, 3)
    return sparse.bsr_array((blocks, products.indices, products.indptr), products.shape)


def stiffness(mesh: Mesh, poisson: float, modulus: float = 1.0) -> sparse.bsr_array:
    """K[ai, bj] = λ G[ai, bj] + μ G[aj, bi] + μ δij G[ak, bk], with G = ∫ ∂i Na ∂j Nb dV.

    The same matrix as scikit-fem's vector form, from one sparse product of scalar gradients.
    """
    _, gradients, weights = integration_points(mesh, order=2)
    dilation, shear = lame(poisson, modulus)
    same, trace = np.eye(9), np.eye(3).ravel()
    hooke = dilation * same + shear * (same[_TRANSPOSED] + np.outer(trace, trace))
    return mixed(integrated_products(mesh, gradients, weights), hooke)


def gradients_at(mesh: Mesh, cells: Ints, local: Floats) -> Floats:
    """Shape-function gradients (points, nodes, dim), each point in its own cell."""
    slopes = shape_functions(local)[1]
    jacobian = np.einsum("pns,pnd->psd", mesh.points[mesh.cells[cells]], slopes)
    return np.asarray(slopes @ np.linalg.inv(jacobian))


def stress_from_gradient(gradient: Floats, poisson: float, modulus: float = 1.0) -> Floats:
    """Hooke's law: displacement gradients (..., 3, 3) to stress (..., 6)."""
    dilation, shear = lame(poisson, modulus)
    stress = shear * as_vector(gradient + np.swapaxes(gradient, -1, -2))
    stress[..., :3] += dilation * np.einsum("...ii->...", gradient)[..., None]
    return stress


def nodal_stress(mesh: Mesh, displacement: Floats, poisson: float, modulus: float = 1.0) -> Floats:
    """Stress (k, n, 6) for displacements (k, n, 3), averaged at the nodes.

    For pictures and fields only: it reads a few per cent off at a notch.
    """
    local = ELEMENTS[3].doflocs
    jacobian = jacobians(mesh.points[mesh.cells], local)
    weights = np.linalg.det(jacobian)
    gradients = shape_functions(local)[1] @ np.linalg.inv(jacobian) * weights[..., None, None]
    rows, columns = np.broadcast_arrays(mesh.cells[:, :, None], mesh.cells[:, None, :])
    totals = np.bincount(mesh.cells.ravel(), weights.ravel())[:, None, None]
    values = displacement.transpose(1, 0, 2).reshape(len(mesh.points), -1)
    slopes = [
        sparse.csr_array((gradients[..., axis].ravel(), (rows.ravel(), columns.ravel()))) @ values
        for axis in range(3)
    ]
    gradient = (np.stack(slopes, axis=-1) / totals).reshape(len(values), -1, 3, 3)
    return stress_from_gradient(gradient.transpose(1, 0, 2, 3), poisson, modulus)
