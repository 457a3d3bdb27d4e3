import classified
import made


def test_the_summary_shows_the_mix_and_emissions_by_road_type(study, tmp_path):
    study.load("counts", classified.counts("A", lambda _: {2: 720, 9: 80, 14: 200}, days=2))
    ends = [[0, 0, 1000, 0], [0, 9, 1000, 9]]
    study.load("roads", made.roads(ends, road_type=["urban_freeway", "rural_local"], aadt=[72_000, 24_000]))
    study.load("weather", made.weather(days=1))
    study.load("receptors", made.receptors([[500, 70]]))
    study.load("rates", made.unit_rates())
    study.predict("run", model="reduced", rates="unit", pollutant="tracer", factors="flat")
    page = " ".join(study.report("summary", tmp_path / "summary.html").read_text().split())
    assert "0.0960 tonnes of tracer over the run: 75% of it on urban freeway roads" in page
    assert "make up 10.0% of the counted vehicle mix" in page
    assert "the 20.0% of their vehicles that have no class" in page
