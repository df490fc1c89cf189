"""Small buildings and their planes, for the tests of NCSE-02's rules."""

from tests.support import building, run, storeys


def site(ac):
    """With C = 1.25, S = 1: ac is ab, and TB = 0.5 s."""
    return {"ab": ac, "k": 1, "c": 1.25}


def data(ac=0.10, mu=2, count=2, x=None, y=None, **changes):
    """20 × 15 m. `mu` is one value, or one a direction."""
    mu_x, mu_y = mu if isinstance(mu, tuple) else (mu, mu)
    return (
        building(
            site=site(ac),
            storeys=storeys(count),
            x={"length_m": 20, "ductility": mu_x, "wall_length_m": 6} | (x or {}),
            y={"length_m": 15, "ductility": mu_y, "wall_length_m": 6} | (y or {}),
        )
        | changes
    )


def built(*arguments, **changes):
    return run(data(*arguments, **changes))


def weighing(*weights_kn):
    return [{"height_m": 3, "weight_kn": weight} for weight in weights_kn]


def stair_head(weight_kn=200, **values):
    return {"height_m": 3, "weight_kn": weight_kn, "kind": "stair_head"} | values


def section(width_m, depth_m):
    return {"width_m": width_m, "depth_m": depth_m}


def frame(column=(0.4, 0.4), beam=(0.3, 0.5), **changes):
    """A member is a profile's name or a rectangle. Without a beam, the beams are pinned."""
    columns, beams = ([{"profile": m} if isinstance(m, str) else section(*m)] if m else [] for m in (column, beam))
    return {"kind": "frame", "bays_m": [5, 5], "columns": columns, "beams": beams, "pinned_beams": not beam} | changes


def steel_frame(**changes):
    return frame("HEB 300", "IPE 400", **changes)


def braced(column="HEB 300", area_cm2=20, **changes):
    bracing = {"kind": "braced", "braced_bays": [1], "brace_areas_cm2": [area_cm2], "bracing": "single"}
    return frame(column, None, **bracing | changes)


def slab(column=(0.4, 0.4)):
    strip = {"kind": "flat_slab", "slab_width_m": 5, "slab_depth_m": 0.25, "slab_factor": 0.5}
    return frame(column, None, **strip | {"pinned_beams": False})


def wall(length_m=4, thickness_m=0.25, **changes):
    return {"kind": "wall", "length_m": length_m, "thickness_m": thickness_m} | changes


def spring(*stiffness_kn_m, **changes):
    return {"kind": "stiffness", "stiffness_kn_m": list(stiffness_kn_m)} | changes


def planes(x, y=None):
    """Each on both façades, unless it has a position, named X1, X1' and so on. Y copies X unless it is given."""
    return [
        {"name": f"{axis.upper()}{number}{mark}", "direction": axis, "position_m": position} | plane
        for axis, far, given in (("x", 15, x), ("y", 20, x if y is None else y))
        for number, plane in enumerate(given, 1)
        for mark, position in (("", 0), ("'", far))[: 1 if "position_m" in plane else 2]
    ]


def outcome(results, key):
    """The state, value and limit of a check; None if the building has no such check."""
    found = [(check.state, check.value, check.limit) for check in results.findings.checks if check.id == key]
    return found[0] if found else None


def state(results, key):
    return (outcome(results, key) or [None])[0]


def hinted(results, words):
    return any(words in hint.text for hint in results.findings.hints)


def criterion(results, words):
    return next((found for found in results.findings.criteria if words in found.text), None)
