"""Rebuild the locator map from es-atlas 0.6.0 (municipal boundaries © IGN, CC BY 4.0). Needs shapely.

npm pack es-atlas@0.6.0 && tar xzf es-atlas-0.6.0.tgz
python -m tools.make_map package/es/municipalities.json
"""

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from calc.hazard.table import municipalities
from sismoweb.memoria.figures.locator import OUTLINES, ZONES, project


def _shapes(topology: dict[str, Any]) -> dict[str, list[Any]]:
    scale, shift = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs = [[project(*point) for point in np.cumsum(arc, axis=0) * scale + shift] for arc in topology["arcs"]]
    shapes = {}
    for town in topology["objects"]["municipalities"]["geometries"]:
        polygons = town["arcs"] if town["type"] == "MultiPolygon" else [town["arcs"]]
        rings = [[p for at in polygon[0] for p in (arcs[at] if at >= 0 else arcs[~at][::-1])] for polygon in polygons]
        shapes[town["id"]] = [shapely.Polygon(ring).buffer(0.05) for ring in rings if len(ring) > 3]
    return shapes


def _outline(polygons: list[Any]) -> str:
    merged = shapely.union_all(polygons).buffer(0.3).buffer(-0.3).simplify(0.45)
    rings = [part.exterior.coords[:-1] for part in shapely.get_parts(merged) if part.area > 0.6]
    return "".join("M" + " ".join(f"{x:.1f} {y:.1f}" for x, y in ring) + "z" for ring in rings)


def main() -> None:
    shapes = _shapes(json.loads(Path(sys.argv[1]).read_text(encoding="utf-8")))
    layers = [[shape for parts in shapes.values() for shape in parts]]
    for lowest, _ in ZONES:
        towns = [ine for ine, town in municipalities().items() if (town.ab or 0) >= lowest]
        layers.append([shape for ine in towns for shape in shapes.get(ine, [])])
    OUTLINES.write_text(json.dumps([_outline(layer) for layer in layers], indent=0) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
