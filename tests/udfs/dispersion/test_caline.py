"""The SQL functions, against the programs' own results and the limits that the physics sets."""

import subprocess
import sys

import duckdb
import numpy as np
import polars as pl
import pytest
from scipy.integrate import solve_ivp

import nearroad
from nearroad.udfs.dispersion import caline3_ug_m3, caline4_ug_m3

# Example 1 of the CALINE3 guide.
ROAD = {"x1_m": 0, "y1_m": -5000, "x2_m": 0, "y2_m": 5000, "mixing_width_m": 30, "volume_veh_h": 7500}
EXAMPLE = ROAD | {"rate_g_km": 30 / 1.609344, "receptor_x_m": 30, "receptor_y_m": 0, "roughness_m": 0.1}
EXAMPLE |= {"wind_speed_m_s": 1, "wind_from_deg": 270, "stability_class": 6}
PPM_PER_UG_M3 = 0.02241 * 283 / 273  # at 10 °C, before dividing by the molecular weight


def caline3(**changes):
    return caline3_ug_m3(**EXAMPLE | changes)


def caline4(**changes):
    return caline4_ug_m3(**EXAMPLE | {"sigma_theta_deg": 15, "temperature_c": 10} | changes)


@pytest.fixture(scope="module")
def con():
    with duckdb.connect() as plain:
        nearroad.register(plain)
        yield plain


def beside_reference(con, path, function):
    columns = con.read_csv(str(path)).columns
    inputs = [name for name in columns[columns.index("x1_m") :] if not name.endswith(("ppm", "mile", "ug_m3"))]
    call = f"{function}({', '.join(f'{name} := {name}' for name in inputs)})"
    return con.sql(f"SELECT *, {call} AS ours FROM read_csv(?)", params=[str(path)]).pl()


@pytest.mark.parametrize("model", ["caline3", "caline4"])
def test_every_random_case_matches(con, data, model):
    cases = beside_reference(con, data / f"dispersion/{model}_random.csv", f"{model}_ug_m3")
    np.testing.assert_allclose(cases["ours"], cases["conc_ug_m3"], rtol=1e-4, atol=1e-9)
    assert ((cases["ours"] == 0) == (cases["conc_ug_m3"] == 0)).all()


def test_caline3_gives_the_guides_printed_examples(con, data):
    cases = beside_reference(con, data / "dispersion/caline3_examples.csv", "caline3_ug_m3")
    assert len(cases) == 350
    np.testing.assert_allclose((cases["ours"] * 0.0245 / 28).round(1), cases["printed_link_ppm"], atol=1e-9)


def test_the_first_example_in_each_section():
    found = caline3(link_type=["at_grade", "bridge", "depressed", "fill"], link_height_m=[0, 5, -5, 5])
    assert found == pytest.approx([5253.38, 3673.60, 3165.86, 5253.38], abs=0.01)
    assert caline4() == pytest.approx(5404.03, abs=0.01)


def test_the_canyon_example():
    canyon = {"wind_from_deg": 0, "left_wall_m": 100, "right_wall_m": 50}
    assert 3 + caline4(**canyon) * PPM_PER_UG_M3 / 28 == pytest.approx(11.28, abs=0.005)
    assert caline4(**canyon, receptor_x_m=51) == 0
    assert np.isnan(caline4(**canyon | {"wind_from_deg": 2}))


@pytest.mark.parametrize("wind_from_deg", [0, 180])
def test_a_bluff_adds_the_mirror_image_of_the_receptor(wind_from_deg):
    along = {"wind_from_deg": wind_from_deg, "receptor_x_m": 20}
    image = caline4(**along | {"receptor_x_m": 40})
    assert caline4(**along, right_wall_m=30) == pytest.approx(caline4(**along) + image, rel=0.02)


def test_a_parking_lot_starts_its_plume_a_metre_deep():
    on_the_road = {"receptor_x_m": 10, "receptor_z_m": 0}  # where σz is 1.5 + 0.1 × 15 s on a road
    assert caline4(**on_the_road, link_type="parking_lot") == pytest.approx(3 * caline4(**on_the_road))


@pytest.mark.parametrize("model", [caline3, caline4])
def test_far_downwind_the_plume_fills_the_mixed_layer(model):
    ug_m_s = 7500 * 30 / 1.609344 / 3.6
    found = model(receptor_x_m=1500, stability_class=2, wind_speed_m_s=2, mixing_height_m=[20, 60])
    assert found == pytest.approx([ug_m_s / (2 * 20), ug_m_s / (2 * 60)], rel=0.005)


def test_particles_follow_ermaks_solution():
    from scipy.special import erfc

    sigma, x, z, settling, deposition = 5.6024, 30, 1.8, 0.02, 0.05  # σz is that of the guide's example
    k, net = sigma**2 / (2 * x), deposition - settling / 2
    xi = (net * sigma / k + z / sigma) / np.sqrt(2)
    kept = 1 - np.sqrt(np.pi / 2) * net * sigma / k * np.exp(xi**2) * erfc(xi)
    sunk = np.exp(-settling * z / (2 * k) - (settling * sigma / k) ** 2 / 8)
    assert caline3(settling_m_s=settling, deposition_m_s=deposition) == pytest.approx(5253.38 * kept * sunk, rel=1e-4)


def test_no2_follows_the_rate_equation():
    road = {"rate_g_km": 1, "receptor_x_m": 100}
    nox = PPM_PER_UG_M3 / 46 * 7500 / 3.6 / 3.5
    no, no2, forward = 0.02 + 0.925 * nox * 46 / 30, 0.1 + 0.075 * nox, 51.7 * np.exp(-1450 / 283)
    formed = solve_ivp(lambda _, x: forward * (0.2 - x) * (no - x) - 0.004 * (no2 + x), (0, 100), [0], rtol=1e-8).y[
        0, -1
    ]
    found = caline4(**road, chemistry="no2", ozone_ppm=0.2, no_ppm=0.02, no2_ppm=0.1, photolysis_per_s=0.004)
    assert found == pytest.approx(caline4(**road) * (0.075 + formed / nox), rel=1e-4)
    assert caline4(**road, chemistry="no2") == pytest.approx(0.075 * caline4(**road))


@pytest.mark.parametrize("model", [caline3, caline4])
def test_turning_the_map_or_reversing_the_link_changes_nothing(model):
    random = np.random.default_rng(1)
    start, end, receptor = random.uniform(-300, 300, (3, 500)) + 1j * random.uniform(-300, 300, (3, 500))
    wind, turn = random.uniform(0, 360, (2, 500))

    def at(start, end, receptor, wind):
        names = ("x1_m", "y1_m", "x2_m", "y2_m", "receptor_x_m", "receptor_y_m")
        places = [part for point in (start, end, receptor) for part in (point.real, point.imag)]
        return model(**dict(zip(names, places, strict=True)), wind_from_deg=wind)

    found, clockwise = at(start, end, receptor, wind), np.exp(-1j * np.radians(turn))
    assert (found >= 0).all() and (found > 0).sum() > 100
    np.testing.assert_allclose(
        at(end * clockwise, start * clockwise, receptor * clockwise, wind + turn), found, 1e-6, 1e-6
    )


def test_values_out_of_range_give_no_value_and_unknown_words_an_error(con):
    for change in ({"wind_speed_m_s": 0}, {"stability_class": 7}, {"y2_m": -5000}, {"settling_m_s": 0.1}):
        assert np.isnan(caline3(**change))
    found = caline3(link_type=pl.Series(["fill", None]))
    assert found.to_list() == [pytest.approx(5253.38, abs=0.01), None]
    call = f"SELECT caline3_ug_m3({', '.join(f'{name} := {value}' for name, value in EXAMPLE.items())}, link_type := ?)"
    assert con.execute(call, [None]).fetchall() == [(None,)]
    with pytest.raises(duckdb.Error, match=r'link_type cannot be "tunnel"\. Choose from: at_grade'):
        con.execute(call, ["tunnel"]).fetchall()


def test_registering_needs_neither_numba_nor_a_file_that_can_be_written(tmp_path):
    duckdb.connect(tmp_path / "a.duckdb").close()
    program = """import sys, duckdb, nearroad
con = duckdb.connect(sys.argv[1], read_only=True)
for each in (con, con, con.cursor()):
    nearroad.register(each)
    print(each.sql("SELECT queue_length_m(600, 2, 90, red_s := 40)").fetchall()[0][0], "numba" in sys.modules)"""
    done = subprocess.run([sys.executable, "-c", program, tmp_path / "a.duckdb"], capture_output=True, text=True)
    assert done.stdout == "20.0 False\n" * 3, done.stderr
