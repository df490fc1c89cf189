"""The periods of a framed building by OpenSeesPy, with the same members and the same assumptions."""

import math
from itertools import accumulate, count, pairwise

import openseespy.opensees as ops

from tools.bench.buildings import Data


def _add_frame(plane: Data, levels: list[float], modulus: float, tags: "count[int]") -> list[list[int]]:
    """Returns its nodes by floor. Members have no stiffness out of their plane, where their joints are held."""
    along_x = plane["direction"] == "x"
    stations = [0.0, *accumulate(plane["bays_m"])]
    nodes = [[next(tags) for _ in stations] for _ in levels]
    for row, z in zip(nodes, levels, strict=True):
        for node, station in zip(row, stations, strict=True):
            ops.node(node, *((station, plane["position_m"]) if along_x else (plane["position_m"], station)), z)
            ops.fix(node, *((1,) * 6 if z == 0 else (0, 0, 0, int(along_x), int(not along_x), 0)))

    def member(first: int, second: int, section: Data) -> None:
        area = section["width_m"] * section["depth_m"]
        inertia = area * section["depth_m"] ** 2 / 12
        ops.element(
            "elasticBeamColumn", next(tags), first, second, area, modulus, modulus, 0.0, 0.0, inertia, 1 + along_x
        )

    for below, row in pairwise(nodes):
        for foot, head in zip(below, row, strict=True):
            member(foot, head, plane["columns"][0])
        for left, right in pairwise(row):
            member(left, right, plane["beams"][0])
    return nodes


def periods_s(building: Data, modes: int) -> list[float]:
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.geomTransf("Linear", 1, 1, 0, 0)
    ops.geomTransf("Linear", 2, 0, 1, 0)
    levels, tags = [0.0, *accumulate(storey["height_m"] for storey in building["storeys"])], count(1)
    frames = [_add_frame(plane, levels, 22e6 * 3.3**0.3, tags) for plane in building["planes"]]
    size_x, size_y = building["x"]["length_m"], building["y"]["length_m"]
    for floor, storey in enumerate(building["storeys"], 1):
        centre, mass = next(tags), storey["weight_kn"] / 9.81
        ops.node(
            centre,
            size_x / 2,
            size_y / 2,
            levels[floor],
            "-mass",
            mass,
            mass,
            0,
            0,
            0,
            mass * (size_x**2 + size_y**2) / 12,
        )
        ops.fix(centre, 0, 0, 1, 1, 1, 0)
        ops.rigidDiaphragm(3, centre, *(node for frame in frames for node in frame[floor]))
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("Mumps")  # The fastest of its solvers on these models.
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    return [2 * math.pi / math.sqrt(value) for value in ops.eigen(modes)]
