"""The memoria speaks of this building, and says nothing that its data deny."""

import re

import pytest

from calc.numbers import fixed
from sismoweb.memoria.compose import compose
from sismoweb.memoria.document import Figure, Table
from tests.calc.members import data, frame, planes, site, spring, stair_head, steel_frame, wall
from tests.support import adopted, check, memoria_text, project, run, run_project, storeys

NO_WALLS = "solo cuentan las pantallas que llegan a la cubierta, y el modelo no describe ninguna así en "
HOUSE = {"system": "masonry", "wall_material": "brick", "mu": 1}


def swaying(x, y=None, count=4, load_kn=3500, **changes):
    rows = storeys(count, design_load_kn=load_kn, service_load_kn=load_kn / 1.4)
    return data(storeys=rows, planes=planes(x, y), method="spatial", sway_annex=True) | changes


def block(given, kind, words):
    blocks = compose(run_project(project(given))).parts[0].blocks
    return next(found for found in blocks if isinstance(found, kind) and words in found.caption)


def svg(given, words):
    return block(given, Figure, words).drawings[0].svg


def label_height(drawing, label):
    return float(re.search(rf'y="([\d.]+)"[^>]*>(<tspan[^>]*>)?{label}<', drawing)[1])


@pytest.mark.parametrize(
    ("along_y", "bare"),
    [([frame(), wall(top_storey=2)], "X ni en Y."), ([frame(), wall()], "X."), ([spring(1e6)], "X ni en Y.")],
)
def test_the_sway_note_denies_only_walls_that_reach_the_roof(along_y, bare):
    text = memoria_text(swaying([frame()], along_y))
    assert NO_WALLS + bare in text and "Sin pantallas" not in text


def test_the_sway_table_names_the_criterion_that_governs():
    given = data(storeys=storeys(4, design_load_kn=3500, kx_kn_m=4e5), y={"bracing_inertia_m4": 6})
    labels = [row[0] for row in block(given, Table, "Comparación de criterios").rows]
    assert [label for label in labels if "rige" in label] == [
        "Carga crítica del modelo, α_cr: rige en X",
        "Fórmula 5.18, F_V,Ed (kN): rige en Y",
    ]


@pytest.mark.parametrize("along", [[frame()], [wall()], [spring(1e6)]])
@pytest.mark.parametrize("annex", [False, True])
def test_the_ehe_is_called_repealed_and_its_article_is_cited_in_full(along, annex):
    text = memoria_text(swaying(along, sway_annex=annex))
    assert text.count("EHE-98 están derogadas") == 1 + annex
    assert "Albareda Valls, «Estudio de la formulación" in text


def test_steel_is_not_held_against_the_ehe():
    assert not re.search("EHE|Maristany", memoria_text(swaying([steel_frame()], system="steel_frames")))


@pytest.mark.parametrize(
    "given",
    [swaying([frame()], load_kn=9000), data(storeys=storeys(4, design_load_kn=9000), x={"bracing_inertia_m4": 0.3})],
)
def test_no_remedy_or_jargon_reaches_a_structure_that_sways(given):
    text = memoria_text(given | {"sway_annex": True})
    assert "Estructura traslacional" in text
    assert not re.search("ser intraslacional|hace falta|del veredicto|exagera|no es margen|Intervalo", text)


@pytest.mark.parametrize(("method", "plane_model"), [("simplified", True), ("spatial", False)])
def test_the_second_order_note_says_where_each_value_is_read(method, plane_model):
    note = block(data(planes=planes([frame()]), method=method), Table, "segundo orden").note
    assert "borde que más se mueve; θ se mide en la vertical del centro de masas" in note
    assert ("modelo plano" in note) is plane_model
    assert not block(data(), Table, "segundo orden").note


def test_a_plane_that_stops_names_its_last_storey():
    rows = [row | {"name": name} for row, name in zip(storeys(3), ("Baja", "P_1*", "Cubierta"), strict=True)]
    assert "Llega hasta «P_1*»" in memoria_text(data(storeys=rows, planes=planes([frame(), wall(top_storey=2)])))


def test_page_one_describes_the_building():
    given = data(**HOUSE, storeys=[*storeys(2), stair_head()], basements=1)
    text = memoria_text(given | {"construction": {"floor": "joists", "foundation": "raft"}})
    assert "Muros de fábrica (ladrillo); forjados de viguetas; cimentación por losa" in text
    assert "20 × 15 m en planta; 2 plantas sobre rasante, más el casetón; 1 planta bajo rasante" in text
    assert "Sin el casetón, la altura es H = 6,00 m." in text


@pytest.mark.parametrize(("mu", "said"), [(1, False), ((1, 2), True)])
def test_only_ductility_demands_details(mu, said):
    assert ("detalles que exige" in memoria_text(data(mu=mu))) is said


@pytest.mark.parametrize(
    ("key", "count", "sentence"),
    [
        ("stairs", "1 que no procede", "no son de aplicación en este edificio las medidas sobre «escaleras» (4.7.4)."),
        (
            "shape_in_height",
            "1 que no procede",
            "recomendaciones sobre «retranqueos» (comentario C.4.2.1), que no obligan.",
        ),
        ("escape_routes", "1 descartada", "se aparta de las medidas sobre «vías de evacuación» (4.7.4)"),
    ],
)
def test_a_dropped_measure_is_told_by_whether_it_binds(key, count, sentence):
    given = adopted(data(0.2))
    given["measures"] = [row | {"state": "dropped"} if row["id"] == key else row for row in given["measures"]]
    text = memoria_text(given)
    assert count in text and sentence in text


def test_a_stair_head_is_drawn_narrower_than_the_floors():
    def widths(top):
        floors = re.search(r'd="([^"]+)"[^>]*stroke-width="1.8"', svg(data(storeys=[*storeys(2), top]), "Alzado"))[1]
        return [float(end) - float(start) for start, end in re.findall(r"M(\S+) \S+ (\S+)", floors)]

    (low, roof, head), full = widths(stair_head()), widths(stair_head(kind="storey"))
    assert low == roof > 2 * head and full == [low] * 3


def test_masonry_is_drawn_without_columns():
    def tallest_inner_line(given):
        paths = re.findall(r"M([\d.]+) ([\d.]+) \1 ([\d.]+)", svg(given, "Alzado"))
        return max(abs(float(top) - float(foot)) for _, foot, top in paths)

    assert tallest_inner_line(data(**HOUSE)) < 10 < tallest_inner_line(data())


@pytest.mark.parametrize("columns", [(0.4, 0.45), (0.45, 0.4)])
def test_the_labels_of_close_alphas_stay_apart(columns):
    drawing = svg(swaying(*([frame((side, side))] for side in columns)), "Límite de α")
    assert abs(label_height(drawing, "X") - label_height(drawing, "Y")) > 12


def test_the_label_of_a_period_on_the_plateau_clears_the_axis_title():
    drawing = svg(data(0.119, **HOUSE), "Espectros")
    assert label_height(drawing, "T") - label_height(drawing, r"Aceleración \(g\)") > 14


@pytest.mark.parametrize(
    ("method", "weight"), [("simplified", "coeficiente sísmico de la cubierta"), ("spatial", "un nivel más del modelo")]
)
def test_the_criteria_say_where_a_stair_head_counts(method, weight):
    rows = [*storeys(4, design_load_kn=3500), stair_head(design_load_kn=300)]
    given = swaying([frame()], storeys=rows, method=method)
    calm, windy = memoria_text(given), memoria_text(given | {"wind": {"zone": "A", "roughness": "IV"}})
    assert "no cuenta en el número de plantas ni en la altura H de la NCSE-02" in calm and weight in calm
    assert "cuenta en las juntas" in calm and "cuenta en las juntas" not in memoria_text(
        data(storeys=[*storeys(2), stair_head()])
    )
    assert "En la traslacionalidad, el casetón cuenta como una planta más" in calm
    for words in ("todo el ancho de la fachada", "se mide en la cubierta"):
        assert words in windy and words not in calm
    assert "casetón" not in memoria_text(swaying([frame()], method=method))


def test_the_stiffness_that_would_stop_the_sway_is_advice():
    found = check(run(swaying([frame()], load_kn=9000)), "sway-x")
    assert f"ha de multiplicarse por {fixed(10 / found.value, 3)}." in found.advice


@pytest.mark.parametrize("basements", [0, 1])
def test_basement_walls_take_the_design_acceleration(basements):
    text = memoria_text(data(0.2, basements=basements))
    assert ("igual a la aceleración de cálculo, ac/g = 0,2000 (NCSE-02 3.9)" in text) is bool(basements)


def test_a_check_gives_its_limit_in_brackets():
    given = swaying([frame((0.45, 0.45)), wall(4, 0.3)], site=site(0.2), wind={"zone": "A", "roughness": "IV"})
    text = memoria_text(given)
    assert "es de 45 cm (mínimo: 30 cm)." in text and "es de 30 cm (ha de superar 20 cm)." in text
    assert "mm (máximo: 24,0 mm)." in text


@pytest.mark.parametrize(
    ("joints", "words"),
    [
        ("full_pinned", "son articuladas, de resistencia total, como se exige con μ ≥ 2."),
        ("partial_rigid", "son rígidas, de resistencia parcial; con μ ≥ 2 se exige resistencia total."),
    ],
)
def test_steel_joints_are_stated_before_the_demand(joints, words):
    assert words in memoria_text(data(system="steel_frames", construction={"steel_joints": joints}))


def test_a_house_of_walls_has_no_frame_in_its_memoria():
    text = memoria_text(adopted(data(0.125, **HOUSE, construction={"foundation": "footings", "floor": "joists"})))
    assert "Muros continuos hasta la cimentación" in text
    assert not re.search("soporte|pilar|diáfana|pórtico|solera", text, re.IGNORECASE)
