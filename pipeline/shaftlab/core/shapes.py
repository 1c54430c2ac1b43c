"""Quadratic shape functions and quadrature on simplices, from scikit-fem, in VTK's node order."""

from functools import cache
from itertools import product

import numpy as np
from skfem.element import ElementLineP2, ElementTetP2, ElementTriP2

from shaftlab.core.arrays import Floats

ELEMENTS = {1: ElementLineP2(), 2: ElementTriP2(), 3: ElementTetP2()}
# The two corners of each mid-side node.
EDGES = {
    1: np.array([[0, 1]]),
    2: np.array([[0, 1], [1, 2], [0, 2]]),
    3: np.array([[0, 1], [1, 2], [0, 2], [0, 3], [1, 3], [2, 3]]),
}


def shape_functions(local: Floats) -> tuple[Floats, Floats]:
    """Values (q, nodes) and derivatives (q, nodes, dim) at reference points (q, dim)."""
    values, slopes = _coefficients(local.shape[1])
    terms = _quadratic_terms(local)
    return terms @ values, (terms @ slopes).reshape(len(local), len(values), local.shape[1])


def _quadratic_terms(local: Floats) -> Floats:
    linear = np.hstack([np.ones((len(local), 1)), local])
    return np.hstack([linear[:, axis:] * linear[:, [axis]] for axis in range(linear.shape[1])])


@cache
def _coefficients(dimension: int) -> tuple[Floats, Floats]:
    """Of those terms, in the shape functions and their derivatives; all are whole numbers."""
    element = ELEMENTS[dimension]
    nodes, count = element.doflocs, len(element.doflocs)
    values, slopes = zip(*(element.lbasis(nodes.T, node) for node in range(count)), strict=True)
    fit = np.linalg.inv(_quadratic_terms(nodes))
    return (fit @ np.array(values).T).round(), (fit @ np.vstack(slopes).T).round()


@cache
def lattice(dimension: int, divisions: int) -> Floats:
    """Evenly spaced reference points, corners included."""
    steps = [s for s in product(range(divisions + 1), repeat=dimension) if sum(s) <= divisions]
    return np.array(steps) / divisions


@cache
def gauss_rule(dimension: int, count: int) -> tuple[Floats, Floats]:
    """A Gauss product rule collapsed onto the simplex: `count`**dim points, all weights positive.

    Exact to degree 2 `count` - dim (Duffy, SIAM J. Numer. Anal. 19, 1982).
    """
    line, line_weights = np.polynomial.legendre.leggauss(count)
    cube = np.array(list(product((line + 1) / 2, repeat=dimension)))
    weights = np.prod(list(product(line_weights / 2, repeat=dimension)), axis=1)
    left = np.ones(len(cube))
    for axis in range(dimension):
        weights = weights * left
        cube[:, axis] *= left
        left = left - cube[:, axis]
    return cube, weights


def jacobians(nodes: Floats, local: Floats) -> Floats:
    """d(position)/d(reference), shape (cells, q, space, dim), for nodes (cells, nodes, space)."""
    return np.tensordot(nodes, shape_functions(local)[1], (1, 1)).transpose(0, 2, 1, 3)


def determinants(matrices: Floats) -> Floats:
    """Written out, because LAPACK's loop over tiny matrices is several times slower."""
    m = np.moveaxis(matrices, (-2, -1), (0, 1))
    if len(m) == 2:
        return np.asarray(m[0, 0] * m[1, 1] - m[0, 1] * m[1, 0])
    return np.asarray(
        m[0, 0] * (m[1, 1] * m[2, 2] - m[1, 2] * m[2, 1])
        - m[0, 1] * (m[1, 0] * m[2, 2] - m[1, 2] * m[2, 0])
        + m[0, 2] * (m[1, 0] * m[2, 1] - m[1, 1] * m[2, 0])
    )


def inverses(matrices: Floats) -> Floats:
    """By cofactors, for the same reason."""
    m = np.moveaxis(matrices, (-2, -1), (0, 1))
    if len(m) == 2:
        adjugate = [[m[1, 1], -m[0, 1]], [-m[1, 0], m[0, 0]]]
    else:
        pairs = ((1, 2), (2, 0), (0, 1))
        adjugate = [[m[a, c] * m[b, d] - m[a, d] * m[b, c] for a, b in pairs] for c, d in pairs]
    return np.moveaxis(np.array(adjugate) / determinants(matrices), (0, 1), (-2, -1))
