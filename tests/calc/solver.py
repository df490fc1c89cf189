"""A second solver, from first principles, and the small buildings that it is tried on.

It reads the input as typed and shares no code with `calc`. Each floor has (u, v, θ) at the corner of the plan, not at
its mass centre, so the masses are coupled and a plane's arm is its own coordinate.
"""

import numpy as np
from scipy.linalg import eig, eigh

from tests.support import building, storeys

G = 9.81
# ab = 0.08 and K = 1 on soil II.
SITE = {"ab": 0.08, "k": 1, "soil": "II", "source": "Estudio"}
AC, TA, TB = 1.04 * 0.08, 0.13, 0.52
EXEMPT = {"municipality": "28079"}
MODULUS = 30e6
ACROSS = {"x": "y", "y": "x"}


def spring(direction, position, stiffness=1e5, **more):
    plane = {"name": f"{direction}{position}", "direction": direction, "position_m": position}
    return plane | {"kind": "stiffness", "stiffness_kn_m": [stiffness]} | more


def wall(direction, position, length=4, **more):
    plane = {"name": f"{direction}{position}", "direction": direction, "position_m": position}
    return plane | {"kind": "wall", "length_m": length, "thickness_m": 0.25} | more


def block(planes, floors=None, **changes):
    """20 × 15 m, with μ = 2."""
    given = {"site": SITE, "method": "modal", "elastic_modulus_mpa": MODULUS / 1000}
    return building(**given | {"planes": planes, "storeys": floors or storeys(3)} | changes)


def varied(**values):
    """Three floors that differ in height, weight and mass centre."""
    rows = ((4, 2800, [9, 8]), (3, 2400, [11, 7]), (2.8, 1500, [8, 6]))
    return [{"height_m": h, "weight_kn": w, "centre_m": c} | values for h, w, c in rows]


FACADES = [spring("x", 0), spring("x", 15), spring("y", 0), spring("y", 20)]
CORE = [spring("x", 6), spring("x", 9), spring("y", 8), spring("y", 12)]
OFF_CENTRE = [wall("x", 1, 3), spring("x", 8, 6e4), spring("x", 15), wall("y", 0, 5), spring("y", 13), spring("y", 19)]
SET_BACK = [*FACADES[:3], spring("y", 12, 7e4), spring("y", 20, top_storey=2), wall("x", 5, 2, top_storey=1)]


def alpha(period, beta=0.5):
    """NCSE-02 3.6.2.2."""
    return 1 + (2.5 * beta - 1) * period / TA if period < TA else 2.5 * beta * min(1, TB / period)


def cqc(periods, values, damping=0.05):
    total = 0
    for ti, si in zip(periods, values, strict=True):
        for tj, sj in zip(periods, values, strict=True):
            f = ti / tj
            top = 8 * damping**2 * (1 + f) * f**1.5
            total = total + si * sj * top / ((1 - f**2) ** 2 + 4 * damping**2 * f * (1 + f) ** 2)
    return np.sqrt(np.maximum(total, 0))


def srss(values):
    return np.sqrt(np.sum(np.square(values), axis=0))


class Solver:
    """`concrete` multiplies the stiffness along each axis. Motions are columns: (freedom,) or (freedom, mode)."""

    def __init__(self, data, concrete=(1, 1)):
        self.floors, self.planes = data["storeys"], {plane["name"]: plane for plane in data["planes"]}
        self.n, self.size = len(self.floors), {axis: data[axis]["length_m"] for axis in "xy"}
        self.heights, self.weights = self.column("height_m"), self.column("weight_kn")
        self.z = np.cumsum(self.heights)
        centres = [floor.get("centre_m", [self.size["x"] / 2, self.size["y"] / 2]) for floor in self.floors]
        self.centre = dict(zip("xy", np.array(centres, dtype=float).T, strict=True))
        self.gyration = (self.size["x"] ** 2 + self.size["y"] ** 2) / 12
        self.less_below = np.eye(self.n) - np.eye(self.n, k=-1)
        self.sum_above = np.triu(np.ones((self.n, self.n)))
        self.turn = np.kron(np.eye(self.n), [0, 0, 1])
        self.concrete = dict(zip("xy", concrete, strict=True))
        self.stiffness = sum(self.at(name).T @ self.own(name) @ self.at(name) for name in self.planes)

    def column(self, key):
        return np.array([floor.get(key, 0) for floor in self.floors], dtype=float)

    def line(self, axis, position):
        """From the freedoms to each floor's movement along `axis`, on a line of the plan."""
        arms = np.broadcast_to(position, self.n)[:, None] * (-1 if axis == "x" else 1)
        return np.kron(np.eye(self.n), [axis == "x", axis == "y", 0]) + arms * self.turn

    def at(self, name):
        return self.line(self.planes[name]["direction"], self.planes[name]["position_m"])

    def own(self, name):
        plane = self.planes[name]
        top = plane.get("top_storey", self.n)
        low, high = np.minimum.outer(self.z, self.z)[:top, :top], np.maximum.outer(self.z, self.z)[:top, :top]
        if plane["kind"] == "wall":
            area = plane["thickness_m"] * plane["length_m"]
            bending, shear = MODULUS * area * plane["length_m"] ** 2 / 12, MODULUS / 2.4 * area / 1.2
            matrix = np.linalg.inv(low**2 * (3 * high - low) / (6 * bending) + low / shear)
        else:
            steps = self.less_below[:top, :top]
            matrix = plane["stiffness_kn_m"][0] * steps.T @ steps
        return self.concrete[plane["direction"]] * np.pad(matrix, (0, self.n - top))

    def along(self, axis):
        return [name for name, plane in self.planes.items() if plane["direction"] == axis]

    def shears(self, name, motion):
        return self.sum_above @ self.own(name) @ self.at(name) @ motion

    def drifts(self, axis, lines, motion):
        lines = np.broadcast_to(lines, self.n)
        return np.array([self.less_below[k] @ self.line(axis, lines[k]) @ motion for k in range(self.n)])

    def pushed(self, axis, position, forces):
        """A direction without planes stays still."""
        return np.linalg.pinv(self.stiffness) @ self.line(axis, position).T @ forces

    def modes(self, axis, shift=0.0):
        """Periods, and Γ·Φ as columns, with every mass moved across `axis`."""
        masses = np.diag(self.weights / G)
        lines = {a: self.line(a, self.centre[ACROSS[a]] + shift * (a == axis)) for a in "xy"}
        mass = sum(at.T @ masses @ at for at in lines.values()) + self.gyration * self.turn.T @ masses @ self.turn
        squares, shapes = eigh(self.stiffness, mass)
        return 2 * np.pi / np.sqrt(squares), shapes * (shapes.T @ lines[axis].T @ (self.weights / G))

    def spatial(self, axis, shift=0.0):
        """The design motion of each mode, without μ, and what combines a quantity of it."""
        periods, shapes = self.modes(axis, shift)
        motion = shapes * [AC * G * alpha(t) * (t / 2 / np.pi) ** 2 for t in periods]
        return motion, lambda values: cqc(periods, values.T)

    def plane_forces(self, axis):
        """(floor, mode) in the model whose floors cannot turn."""
        squares, shapes = eigh(sum(map(self.own, self.along(axis))), np.diag(self.weights / G))
        alphas = [alpha(period) for period in 2 * np.pi / np.sqrt(squares)]
        return AC * self.weights[:, None] * shapes * (shapes.T @ self.weights / G) * alphas

    def simplified_forces(self, roof=-1):
        """One mode, on the plateau."""
        shape = np.sin(np.pi / 2 * np.minimum(self.z / self.z[roof], 1))
        return (AC * 2.5 * 0.5 * self.weights * shape * (self.weights @ shape) / (self.weights @ shape**2))[:, None]

    def static(self, axis, forces, shift=0.0):
        return self.pushed(axis, self.centre[ACROSS[axis]] + shift, forces), lambda values: srss(values.T)

    def analysis(self, method, axis, shift=0.0):
        if method == "spatial":
            return self.spatial(axis, shift)
        return self.static(axis, self.plane_forces(axis) if method == "modal" else self.simplified_forces(), shift)

    def worst(self, method, axis, quantity):
        """Of a quantity of the motion, with the added eccentricity to either side."""
        cases = [self.analysis(method, axis, side * self.size[ACROSS[axis]] / 20) for side in (1, -1)]
        return np.max([combine(quantity(motion)) for motion, combine in cases], axis=0)

    def worst_shears(self, method, axis, name):
        return self.worst(method, axis, lambda motion: self.shears(name, motion))

    def worst_edge(self, method, axis, along):
        edges = [self.line(along, position) for position in (0, self.size[ACROSS[along]])]
        return np.max([self.worst(method, axis, edge.__matmul__) for edge in edges], axis=0)

    def flexibility(self, base=(None, None)):
        """`base` has a rocking spring for each axis, under the whole building."""
        tilts = [np.kron(self.z, unit) / np.sqrt(k) for unit, k in zip(np.eye(3), base, strict=False) if k]
        return np.linalg.pinv(self.stiffness) + sum(np.outer(tilt, tilt) for tilt in tilts)

    def buckling(self, base=(None, None)):
        """The least αcr. Each floor's load stands on four leaning props, which reach the ground."""
        geometric, reach = 0, np.sqrt(self.gyration / 2)
        for floor, load in enumerate(self.column("design_load_kn")):
            softening = np.diag(load / 4 / self.heights * (np.arange(self.n) <= floor))
            for axis in "xy":
                for side in (1, 1, -1, -1):
                    lean = self.less_below @ self.line(axis, self.centre[ACROSS[axis]][floor] + side * reach)
                    geometric = geometric + lean.T @ softening @ lean
        return 1 / eig(self.flexibility(base) @ geometric)[0].real.max()
