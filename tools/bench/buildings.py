"""The buildings that are measured."""

import json
from typing import Any

Data = dict[str, Any]


def framed(storeys: int, bays: tuple[int, int] = (4, 3), **changes: Any) -> Data:
    """A frame on every line of a 5 m grid, in Lorca. Columns grow with the height, and no two frames are alike."""
    side = min(1.5, 0.35 + 0.012 * storeys)
    planes = [
        {
            "name": f"P{axis.upper()}{line + 1}",
            "direction": axis,
            "position_m": 5 * line,
            "kind": "frame",
            "bays_m": [5] * along,
            "columns": [{"width_m": round(side + 0.01 * line, 3), "depth_m": round(side, 3)}],
            "beams": [{"width_m": 0.3, "depth_m": round(min(1.2, 0.5 + 0.006 * storeys), 3)}],
        }
        for axis, along, across in (("x", *bays), ("y", *bays[::-1]))
        for line in range(across + 1)
    ]
    area = 25 * bays[0] * bays[1]
    return {
        "name": f"{storeys} plantas",
        "site": {"municipality": "30024", "soil": "II"},
        "importance": "normal",
        "system": "concrete_frames",
        "regular": True,
        "method": "modal",
        "x": {"length_m": 5 * bays[0], "ductility": 2},
        "y": {"length_m": 5 * bays[1], "ductility": 2},
        "storeys": [{"height_m": 3, "weight_kn": 9 * area, "design_load_kn": 14 * area} for _ in range(storeys)],
        "planes": planes,
        "wind": {"zone": "B", "roughness": "IV"},
    } | changes


def at_the_limits() -> Data:
    """100 storeys, 60 planes of 30 bays, and 20 records of 50,000 points on the spatial model."""
    data = framed(100, (30, 30), method="time_history", history={"spatial": True}, sway_annex=True)
    data["planes"] = [plane for plane in data["planes"] if plane["position_m"] != 75]
    data["records"] = [
        {
            "name": f"R{n}",
            "dt_s": 0.005,
            "acceleration_g": [((at * at * (n + 3)) % 2003 - 1001) / 1e4 for at in range(50_000)],
        }
        for n in range(20)
    ]
    return data


def project_file(*buildings: Data) -> bytes:
    return json.dumps(
        {"format": "sismoweb/1", "project": {"name": "Banco de pruebas"}, "buildings": buildings}
    ).encode()
