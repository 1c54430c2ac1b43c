"""One notch's stress concentration factors by NGSolve, which shares no code with shaftlab.

`ngsolve_peer.py KIND ORDER key=value...` prints them as JSON. Netgen makes the geometry and the
mesh, elements are curved to their own order, and unsmoothed stress is sampled on the notch.
Keyways and holes are quarter solids. Shoulders and grooves are solved in the half-plane.
"""

import json
import math
import sys

import ngsolve as ng
import numpy as np
from netgen import occ
from ngsolve.krylovspace import CGSolver

POISSON = 0.3
SHEAR = 1 / (2 * (1 + POISSON))
DILATION = 2 * SHEAR * POISSON / (1 - 2 * POISSON)
MODES = ("tension", "bending", "torsion")
CLEAR = 2.0  # diameters from the notch to a loaded face
SAMPLES = 6  # along each edge of a facet
MOST_STEPS = 600


def hooke(strain):
    return 2 * SHEAR * strain + DILATION * ng.Trace(strain) * ng.Id(3)


def surface_stress(motion):
    """From the strain within a solid's free surface, which converges sooner than that in a cell."""
    normal = ng.specialcf.normal(3)
    within = ng.Id(3) - ng.OuterProduct(normal, normal)
    strain = within * ng.Sym(ng.Grad(motion).Trace()) * within
    return 2 * SHEAR * (strain + POISSON / (1 - POISSON) * ng.Trace(strain) * within)


def peaks(mesh, stress, mode):
    """Largest principal and von Mises stress on the notch, over a nominal stress of 1."""
    steps = np.linspace(0, 1, SAMPLES + 1)
    local = [(a, b) for a in steps for b in (steps if mesh.dim == 3 else [0]) if a + b <= 1 + 1e-9]
    points = mesh.MapToAllElements(
        ng.IntegrationRule(local, [0] * len(local)), mesh.Boundaries("notch")
    )
    principal = np.linalg.eigvalsh(stress(points).reshape(-1, 3, 3))
    mises = np.sqrt(((principal - np.roll(principal, 1, axis=1)) ** 2).sum(axis=1) / 2)
    return {mode: float(np.abs(principal).max()), f"{mode}_von_mises": float(mises.max())}


def solved(space, energy, *works):
    """The motion under each load. A solid is too large to factorise quickly at these orders."""
    matrix = ng.BilinearForm(energy, symmetric=True, condense=True)
    if space.mesh.dim == 3:
        preconditioner = ng.Preconditioner(matrix, "bddc", inverse="sparsecholesky")
        matrix.Assemble()
        inverse = CGSolver(matrix.mat, preconditioner.mat, tol=1e-6, maxiter=MOST_STEPS)
    else:
        inverse = matrix.Assemble().mat.Inverse(space.FreeDofs(True), "sparsecholesky")
    for work in works:
        # The loads act on faces only, so the cells' inner unknowns follow from the rest.
        motion = ng.GridFunction(space)
        motion.vec.data = inverse * ng.LinearForm(work).Assemble().vec
        if space.mesh.dim == 3 and inverse.iterations >= MOST_STEPS:
            raise SystemExit("NGSolve's iteration did not converge")
        motion.vec.data += matrix.harmonic_extension * motion.vec
        yield motion


def round_notch(kind, order, D, d, r):  # noqa: N803
    """A fillet from x = 0, or a groove with a round root at x = 0."""
    length, centre = CLEAR * D + 2 * r, (r if kind == "shoulder" else 0, d / 2 + r)

    def box(left, bottom, width):
        return occ.WorkPlane().MoveTo(left, bottom).Rectangle(width, 2 * D + r).Face()

    bar = occ.WorkPlane().MoveTo(-length, 0).Rectangle(2 * length, D / 2).Face()
    bar = bar - occ.WorkPlane().Circle(*centre, r).Face() - box(centre[0] - r, centre[1], 2 * r)
    if kind == "shoulder":
        bar = bar - box(r, d / 2, 2 * length)
    for edge in bar.edges:
        ends = [vertex.p for vertex in edge.vertices]
        if all(abs(math.dist((p.x, p.y), centre) - r) < 1e-6 * r for p in ends):
            edge.name, edge.maxh = "notch", min(r, d / 2) / 8
    bar.edges.Min(occ.X).name, bar.edges.Max(occ.X).name = "held", "loaded"
    bar.edges.Min(occ.Y).name = "axis"
    mesh = ng.Mesh(occ.OCCGeometry(bar, dim=2).GenerateMesh(maxh=d / 8, grading=0.2))
    mesh.Curve(order)
    radius, ratio, found, unknowns = ng.y, d / (d if kind == "shoulder" else D), {}, 0
    for mode in MODES:
        n = int(mode == "bending")
        # u_x = U cos nθ, u_r = V cos nθ, u_θ = (S - nV) sin nθ; under torsion u_θ = S.
        on_axis = ("held|axis" if n else "held", "held" if n else "held|axis", "held|axis")
        space = ng.FESpace([ng.H1(mesh, order=order, dirichlet=held) for held in on_axis])

        def strain(fields, shear=1, n=n):
            (u, v, s), (du, dv, ds) = fields, map(ng.grad, fields)
            w, dw = s - n * v, ds - n * dv
            xr, hoop = (du[1] + dv[0]) / 2, (v + n * w) / radius
            xt, rt = (
                shear * (dw[0] - n * u / radius) / 2,
                shear * (dw[1] - (w + n * v) / radius) / 2,
            )
            return ng.CF((du[0], xr, xt, xr, dv[1], rt, xt, rt, hoop), dims=(3, 3))

        trial, test = space.TnT()
        linear = ratio**4 * radius / (d / 2)
        traction = {
            "tension": ratio**2 * test[0],
            "bending": linear * test[0],
            "torsion": linear * test[2],
        }
        energy = (
            ng.InnerProduct(hooke(strain(trial)), strain(test)) * radius * ng.dx(bonus_intorder=3)
        )
        work = traction[mode] * radius * ng.ds("loaded", bonus_intorder=2)
        (motion,) = solved(space, energy, work)
        # In bending the peak is at θ = 0, where the terms in sin θ vanish.
        stress = hooke(strain(motion.components, 1 - n))
        found |= peaks(mesh, ng.BoundaryFromVolumeCF(stress), mode)
        unknowns = space.ndof
    return found | {"unknowns": unknowns}


def cavity(kind, order, d, **sizes):
    """The quarter x > 0, z > 0 of a bar with an end-milled keyway toward +y, or a hole along y."""
    if kind == "hole":
        length = CLEAR * d
        cutter = occ.Cylinder((0, -d, 0), occ.Y, sizes["a"] / 2, 2 * d)
        cutter.faces.maxh = sizes["a"] / 8
    else:
        half, floor, r = sizes["b"] / 2, d / 2 - sizes["t"], sizes["r"]
        straight, length = sizes["l"] / 2 - half, sizes["l"] / 2 + CLEAR * d
        plan = occ.WorkPlane(occ.Axes((0, floor, 0), n=occ.Y, h=occ.X)).MoveTo(-straight, -half)
        plan = plan.Line(2 * straight).Arc(half, 180).Line(2 * straight).Arc(half, 180).Face()
        cutter = plan.Extrude(d)
        cutter = cutter.MakeFillet(cutter.faces.Min(occ.Y).edges, r)
        for face in cutter.faces:
            on_fillet = floor + 1e-6 * r < face.center.y < floor + r
            face.maxh = r if on_fillet else half / 2
    cutter.faces.name = "notch"
    bar = occ.Cylinder((0, 0, 0), occ.X, d / 2, length) * occ.Box((0, -d, 0), (length, d, d))
    bar.faces.Min(occ.X).name, bar.faces.Max(occ.X).name = "middle", "loaded"
    bar.faces.Min(occ.Z).name = "plane"
    mesh = ng.Mesh(occ.OCCGeometry(bar - cutter).GenerateMesh(maxh=d / 3, grading=0.6))
    mesh.Curve(order)
    y, z, found = ng.y / (d / 2), ng.z / (d / 2), {}
    even = ng.VectorH1(mesh, order=order, dirichletx="middle", dirichletz="plane")
    odd = ng.VectorH1(
        mesh, order=order, dirichletx="plane", dirichlety="middle|plane", dirichletz="middle"
    )
    for space, tractions in (
        (even, {"tension": (1, 0, 0), "bending": (y, 0, 0)}),
        (odd, {"torsion": (0, -z, y)}),
    ):
        u, v = space.TnT()
        energy = ng.InnerProduct(hooke(ng.Sym(ng.Grad(u))), ng.Sym(ng.Grad(v)))
        energy += 1e-7 / d**2 * u * v  # a faint spring stops the last rigid motion
        works = (ng.CF(traction) * v * ng.ds("loaded") for traction in tractions.values())
        for mode, motion in zip(tractions, solved(space, energy * ng.dx, *works), strict=True):
            found |= peaks(mesh, surface_stress(motion), mode)
    return found | {"unknowns": even.ndof}


if __name__ == "__main__":
    kind, order, *words = sys.argv[1:]
    given = {key: float(value) for key, value in (word.split("=") for word in words)}
    ng.ngsglobals.msg_level = 0
    with ng.TaskManager():
        solve = round_notch if kind in ("shoulder", "groove") else cavity
        print(json.dumps(solve(kind, int(order), **given)))
