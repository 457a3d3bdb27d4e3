"""Load the real files, as a user would."""


def i94(study, data):
    columns = {"time": "date_time", "volume": "traffic_volume"}
    return study.load("counts", data / "counts/i94_minneapolis.csv", column=columns, set={"site_id": "I-94"})


def berlin(study, data):
    columns = {
        "site_id": "mq_name",
        "date": "tag",
        "hour": "stunde",
        "volume": "q_kfz_mq_hr",
        "commercial": "q_lkw_mq_hr",
    }
    return study.load("counts", sorted(data.glob("counts/berlin_2019/*.gz")), column=columns, missing=["-1"])


def network(study, data):
    """The city-sized case, into a study on UTC."""
    for kind, name in {"roads": "links", "receptors": "receptors", "weather": "weather", "rates": "rates"}.items():
        study.load(kind, data / f"network/{name}.csv")
