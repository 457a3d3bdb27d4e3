import re
from pathlib import Path

import pytest
from made import rows

PAGE = (Path(__file__).parents[3] / "docs/exposure.md").read_text("utf-8")


def test_the_manuals_query_gives_the_papers_sensitivities(study):
    query = re.search(r"WITH results AS .*?;", PAGE, re.DOTALL)[0]
    found = {(name, setting): conc for name, setting, distance, conc, _ in rows(study, query) if distance == 105}
    for name, before, after, change in [
        ("stability_class", 6, 1, -0.23),
        ("wind_speed_m_s", 1, 10, -0.80),
        ("volume_veh_h", 1000, 10_000, -0.17),
        ("mixing_width_m", 30, 45, 0.24),
        ("mixing_height_m", 25, 1000, 0),
    ]:
        assert found[name, after] / found[name, before] - 1 == pytest.approx(change, abs=0.03)
    assert found["wind_angle_deg", 0] == 0
