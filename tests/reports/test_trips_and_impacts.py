import made
import pytest


@pytest.mark.parametrize("kind", ["trips", "impacts"])
def test_an_empty_study_says_what_to_load(study, tmp_path, kind):
    assert "nearroad load" in study.report(kind, tmp_path / "page.html").read_text()


def test_roads_alone_take_the_published_models(study, tmp_path):
    study.load("roads", made.roads([(0, 0, 900, 0)], road_type="urban_freeway", lanes=4))
    page = study.report("impacts", tmp_path / "page.html").read_text()
    assert "persaud_1993_daily" in page
    assert "takes each speed as steady" in page


def test_the_demo_has_both_reports_and_says_that_they_are_simulated(demo):
    trips, impacts = ((demo / f"{kind}.html").read_text() for kind in ("trips", "impacts"))
    for words in ("simulated, not measured", "Normal probability plots", "intrazonal trips by period"):
        assert words in trips
    for words in ("simulated, not measured", "Before and after at equal flow", "fit to the others", "TRRL&#39;s test"):
        assert words in impacts
