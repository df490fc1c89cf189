import numpy as np
import pytest

from calc.findings import Level
from calc.inputs.base import Axis
from calc.structure.frame import Frame, lateral_stiffness
from tests.support import building, case_building, notices, refusal, run, storeys

SECTION = {"width_m": 0.4, "depth_m": 0.4}


def spring(direction, position, stiffness=1e5, **more):
    return {"direction": direction, "position_m": position, "kind": "stiffness", "stiffness_kn_m": [stiffness]} | more


def box(*extra, **changes):
    return building(planes=[spring("x", 0), spring("x", 15), spring("y", 0), spring("y", 20), *extra], **changes)


def stiffness_of(plane, **changes):
    data = box({"direction": "x", "position_m": 5} | plane, storeys=storeys(1), elastic_modulus_mpa=30_000, **changes)
    return run(data).structure.planes[-1].stiffness[0, 0]


def test_a_cross_of_rigid_posts_has_the_stiffness_of_its_two_diagonals():
    frame = Frame((3.0,), (4.0,), (1e15,), (1e-6,), diagonals=((0, 1), (0, -1)), diagonal_ea_kn=(2e5,))
    assert lateral_stiffness(frame)[0, 0] == pytest.approx(2 * 2e5 / 5 * 0.8**2)


def test_a_braced_frame_is_as_stiff_as_its_mirror_image():
    def frame(bays, diagonal):
        return Frame(
            (3.0, 4.0), bays, (2e6,) * 2, (3e4,) * 2, (5e4,) * 2, diagonals=(diagonal,), diagonal_ea_kn=(3e5,) * 2
        )

    assert lateral_stiffness(frame((4.0, 6.0), (0, 1))) == pytest.approx(lateral_stiffness(frame((6.0, 4.0), (1, -1))))


def test_pinned_steel_columns_are_cantilevers():
    plane = {"kind": "frame", "bays_m": [5], "columns": [{"area_cm2": 78.1, "inertia_cm4": 5696}], "pinned_beams": True}
    assert stiffness_of(plane, cracking={"columns": 0.5}) == pytest.approx(2 * 3 * 210e6 * 5696e-8 / 27)


def test_a_slab_strip_is_a_beam_of_its_effective_width():
    frame = {"bays_m": [5, 5], "columns": [SECTION]}
    slab = frame | {"kind": "flat_slab", "slab_width_m": 5, "slab_depth_m": 0.25, "slab_factor": 0.4}
    assert stiffness_of(slab) == pytest.approx(
        stiffness_of(frame | {"kind": "frame", "beams": [{"width_m": 2, "depth_m": 0.25}]})
    )


def test_a_cracked_wall_by_hand():
    flexibility = 27 / (3 * 30e6 * 0.25 * 64 / 12) + 3 / (30e6 / 2.4 * 5 / 6)
    assert stiffness_of({"kind": "wall", "length_m": 4, "thickness_m": 0.25}, cracking={"walls": 0.5}) == pytest.approx(
        0.5 / flexibility
    )


def test_shares_by_stiffness_with_gamma_a_and_a_plane_that_stops():
    response = run(box(spring("x", 7.5, 2e5, top_storey=2))).seismic.directions[Axis.X].response
    edge, _, middle = response.shares
    assert edge.shears_kn == pytest.approx(1.3 * response.shears_kn * [0.25, 0.25, 0.5, 0.5, 0.5])
    assert middle.shears_kn == pytest.approx(response.shears_kn * [0.5, 0.5, 0, 0, 0], abs=1e-9)


def test_the_eccentricity_is_checked_and_not_taken_on_trust():
    """A third plane at y = 0 puts the centre at 5 m: 2.5 m, or 16.7 %, from the masses."""
    assert "16,7 %" in refusal(box(spring("x", 0)))
    assert "16,7 %" in notices(run(box(spring("x", 0), method="modal")), Level.FAILURE)


def test_one_symmetric_storey_has_the_closed_form_periods():
    mass, polar = 2400 / 9.81, (20**2 + 15**2) / 12
    modal = run(box(method="spatial", storeys=storeys(1))).seismic.directions[Axis.Y].response.modal
    squares = np.array([2e5, 2e5, 2e5 * (7.5**2 + 10**2) / polar]) / mass
    assert modal.periods_s == pytest.approx(2 * np.pi / np.sqrt(squares))
    assert modal.mass_ratios == pytest.approx([0, 1, 0], abs=1e-9)


def test_a_symmetric_spatial_model_agrees_with_the_plane_one():
    plane, spatial = (
        run(case_building("structure/frames", method=m, combination="cqc")).seismic for m in ("modal", "spatial")
    )
    for axis in Axis:
        response = spatial.directions[axis].response
        assert response.shears_kn == pytest.approx(plane.directions[axis].response.shears_kn)
        assert (response.corner_displacements_m > response.displacements_m).all()


@pytest.mark.parametrize(
    ("data", "named"),
    [
        (box(spring("x", 15.5, name="Fuera")), "planes[4].position_m: Posición de «Fuera»"),
        (
            box({"direction": "y", "position_m": 1, "kind": "wall", "length_m": 16, "thickness_m": 0.3}),
            "se sale de la planta",
        ),
        (box(spring("x", 3, name="Plano 1")), "hay dos planos"),
        (box(spring("x", 3, length_m=2)), "no corresponde"),
        (box(spring("x", 3) | {"stiffness_kn_m": [1e5] * 3}), "3 valores para 5 plantas"),
        (box(storeys=storeys(5, kx_kn_m=1e5)), "storeys[0].kx_kn_m"),
        (box(storeys=storeys(5, centre_m=[21, 3])), "storeys[0].centre_m"),
        (building(planes=[spring("x", 7.5, top_storey=3), spring("y", 10)]), "desde «Planta 4»; es un mecanismo"),
        (building(method="spatial", planes=[spring("x", 7.5), spring("y", 10)]), "nada impide el giro"),
        (building(method="spatial"), "planes"),
        (building(planes=[spring("x", 1)] * 61), "60 elementos"),
    ],
)
def test_bad_structures_are_refused_by_name(data, named):
    assert named in refusal(data)
