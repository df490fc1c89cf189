"""Concrete cracks and steel does not, in one plane too."""

import numpy as np
import pytest
from pytest import approx

from calc.inputs.base import Axis
from calc.inputs.planes import Cracking
from calc.structure.model import build_structure
from calc.structure.planes import condense
from tests.calc.inputs import validated
from tests.calc.solver import FACADES, MODULUS, block, spring, wall
from tests.support import storeys

STEEL = 210e6
SQUARE, BEAM = {"width_m": 0.4, "depth_m": 0.4}, {"width_m": 0.3, "depth_m": 0.5}
ROLLED = {"area_cm2": 78.1, "inertia_cm4": 5696}
FRAME = {"direction": "x", "position_m": 5, "kind": "frame", "bays_m": [4]}
BRACED = FRAME | {"kind": "braced", "pinned_beams": True, "braced_bays": [1], "brace_areas_cm2": [12]}
SLAB = FRAME | {"kind": "flat_slab", "slab_width_m": 5, "slab_depth_m": 0.25, "slab_factor": 0.4}


def plane_of(plane, count=1, **changes):
    return build_structure(validated(**block([*FACADES, plane], storeys(count), **changes))).planes[-1]


def portal(column_ea, column_ei, beam_ei):
    """4 m by 3 m. The beam holds each joint with 6·EI/L, in series with the shortening of the columns."""
    joint = 1 / (4 / (6 * beam_ei) + 4 * 3 / (column_ea * 4**2))
    return 2 * (12 * column_ei / 27 - (6 * column_ei / 9) ** 2 / (4 * column_ei / 3 + joint))


def concrete(section, fraction=1):
    area = fraction * MODULUS * section["width_m"] * section["depth_m"]
    return area, area * section["depth_m"] ** 2 / 12


ROLLED_EA, ROLLED_EI = STEEL * 78.1e-4, STEEL * 5696e-8


@pytest.mark.parametrize(
    ("plane", "wanted"),
    [
        (FRAME | {"columns": [SQUARE], "beams": [BEAM]}, portal(*concrete(SQUARE, 0.4), concrete(BEAM, 0.4)[1])),
        (FRAME | {"columns": [SQUARE], "beams": [ROLLED]}, portal(*concrete(SQUARE, 0.4), ROLLED_EI)),
        (FRAME | {"columns": [ROLLED], "beams": [BEAM]}, portal(ROLLED_EA, ROLLED_EI, concrete(BEAM, 0.4)[1])),
        (FRAME | {"columns": [ROLLED], "beams": [ROLLED]}, portal(ROLLED_EA, ROLLED_EI, ROLLED_EI)),
        (SLAB | {"columns": [ROLLED]}, portal(ROLLED_EA, ROLLED_EI, 0.4 * MODULUS * 2 * 0.25**3 / 12)),
        (wall("x", 5), 0.4 / (27 / (3 * MODULUS * 0.25 * 64 / 12) + 3 / (MODULUS / 2.4 / 1.2))),
        (spring("x", 5), 0.4e5),
    ],
)
def test_only_the_concrete_is_softened(plane, wanted):
    assert plane_of(plane).lateral(0.4)[0, 0] == approx(wanted)


@pytest.mark.parametrize(("bracing", "diagonals"), [("single", 1), ("cross", 2)])
def test_steel_diagonals_in_a_concrete_frame_keep_their_stiffness(bracing, diagonals):
    """Each 5 m diagonal is in series with the column that it pulls on."""
    ea, ei = concrete(SQUARE, 0.4)
    diagonal = 0.8**2 / (5 / (STEEL * 12e-4) + 0.6**2 * 3 / ea)
    plane = plane_of(BRACED | {"columns": [SQUARE], "bracing": bracing})
    assert plane.lateral(0.4)[0, 0] == approx(2 * 3 * ei / 27 + diagonals * diagonal)


def test_the_braced_bay_is_counted_from_one():
    def braced(bays, bay):
        return plane_of(BRACED | {"columns": [ROLLED], "bracing": "single", "bays_m": bays, "braced_bays": [bay]}, 2)

    assert braced([7, 4, 6], 2).gross == approx(braced([4, 7, 6], 1).gross)


def test_the_designers_factors_act_on_bending_and_leave_the_gross_matrix():
    (ea, ei), beam, slab = concrete(SQUARE), concrete(BEAM)[1], MODULUS * 2 * 0.25**3 / 12
    cracking = {"columns": 0.7, "beams": 0.35, "slabs": 0.25}
    frame = plane_of(FRAME | {"columns": [SQUARE], "beams": [BEAM]}, cracking=cracking)
    strip = plane_of(SLAB | {"columns": [SQUARE]}, cracking=cracking)
    assert frame.lateral(None)[0, 0] == approx(portal(ea, 0.7 * ei, 0.35 * beam))
    assert frame.gross[0, 0] == approx(portal(ea, ei, beam))
    assert strip.stiffness[0, 0] == approx(portal(ea, 0.7 * ei, 0.25 * slab))


@pytest.mark.parametrize(("weak", "inertia_cm4"), [(None, 5696), (True, 2003)])
def test_a_catalogued_column_about_each_axis(weak, inertia_cm4):
    plane = plane_of(FRAME | {"pinned_beams": True, "columns": [{"profile": "HEB 200", "weak_axis": weak}]})
    assert plane.gross[0, 0] == approx(6 * STEEL * inertia_cm4 * 1e-8 / 27, rel=1e-3)


@pytest.mark.parametrize(
    ("plane", "changes", "has_concrete"),
    [
        (spring("x", 5), {"system": "steel_braced"}, False),
        (spring("x", 5), {"system": None}, True),
        (wall("x", 5), {"system": "steel_braced"}, True),
        (wall("x", 5), {"elastic_modulus_mpa": 99_000}, True),
        (wall("x", 5), {"elastic_modulus_mpa": 100_000}, False),
        (FRAME | {"columns": [ROLLED], "beams": [BEAM], "pinned_beams": True}, {}, False),
    ],
)
def test_what_counts_as_concrete(plane, changes, has_concrete):
    assert plane_of(plane, **changes).has_concrete is has_concrete


def test_a_bare_stiffness_is_concrete_unless_told():
    typed = validated(planes=FACADES).planes[0]
    assert condense(typed, "A", np.array([3.0]), MODULUS, Cracking()).lateral(0.4)[0, 0] == approx(0.4e5)


def test_storey_stiffnesses_are_of_the_material_of_their_direction():
    steel = {"length_m": 20, "system": "steel_frames"}
    structure = build_structure(validated(x=steel, storeys=storeys(1, kx_kn_m=1e5, ky_kn_m=1e5)))
    assert [structure.lateral(axis, 0.4)[0, 0] for axis in Axis] == approx([1e5, 0.4e5])


def test_a_plane_that_stops_takes_its_values_from_the_bottom():
    plane = plane_of(spring("x", 5, top_storey=2) | {"stiffness_kn_m": [3e5, 2e5, 1e5]}, 3)
    assert plane.gross == approx(1e5 * np.array([[5, -2, 0], [-2, 2, 0], [0, 0, 0]]))
    assert plane.storey_stiffness_kn_m(np.array([1.0, 2.0, 3.0])) == approx([3e5, 2e5, 0])


def test_each_storey_has_its_own_sections_and_every_bay_its_diagonal():
    by_storey = {"columns": [SQUARE, ROLLED], "beams": [BEAM, ROLLED], "brace_areas_cm2": [12, 8]}
    bays = {"bays_m": [4, 5, 4], "braced_bays": [1, 3], "bracing": "single", "pinned_beams": False}
    frame = plane_of(BRACED | by_storey | bays, 2).frame
    assert np.transpose([frame.column_ea_kn, frame.column_ei_knm2]) == approx(
        np.array([concrete(SQUARE), (ROLLED_EA, ROLLED_EI)])
    )
    assert frame.beam_ei_knm2 == approx((concrete(BEAM)[1], ROLLED_EI))
    assert (frame.diagonals, frame.diagonal_ea_kn) == (((0, 1), (2, 1)), approx((252_000, 168_000)))
