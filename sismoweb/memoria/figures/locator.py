"""Spain with its hazard zones and the site. tools/make_map.py writes the outlines."""

import json
from functools import cache, lru_cache
from pathlib import Path

from calc.hazard.table import Municipality
from sismoweb.memoria.document import Drawing
from sismoweb.memoria.figures.svg import INK, RULE, Canvas, Pen, Point

WIDTH, HEIGHT = 216, 186
# Lowest ab of each zone, and its shade.
ZONES = ((0.04, "#cfdfee"), (0.08, "#94b6d6"), (0.12, "#5587b6"), (0.16, "#1d4f7c"))
OUTLINES = Path(__file__).with_name("locator.json")


def project(lon: float, lat: float) -> Point:
    """Equirectangular, with the Canary Islands moved to the lower right corner."""
    if lat < 32:
        lon, lat = lon + 17.7, lat + 7.3
    return (lon + 9.45) * 15.3, (43.95 - lat) * 19.0


@cache
def _outlines() -> list[str]:
    """Path data: the land, then each zone."""
    return list(json.loads(OUTLINES.read_text(encoding="utf-8")))


@lru_cache(maxsize=64)
def locator(town: Municipality) -> Drawing:
    canvas, (land, *zones) = Canvas(WIDTH, HEIGHT), _outlines()
    canvas.path(land, Pen(RULE, 0.6), "#f3f5f7")
    canvas.lines([[(130, 172), (130, 136), (215, 136)]], Pen(RULE, 0.5))
    canvas.text(0, HEIGHT - 2, "a_b ≥", size=9)
    for at, (outline, (lowest, shade)) in enumerate(zip(zones, ZONES, strict=True)):
        canvas.path(outline, fill=shade)
        canvas.box(24 + 46 * at, HEIGHT - 9, 9, 8, fill=shade)
        canvas.text(36 + 46 * at, HEIGHT - 2, f"{lowest} g".replace(".", ","), size=9)
    x, y = project(town.lon, town.lat)
    canvas.dot(x, y, 4.5, "#fff", Pen(INK, 1.2))
    canvas.dot(x, y, 1.8, INK)
    return canvas.drawing(f"Situación de {town.name} sobre las zonas de aceleración sísmica básica")
