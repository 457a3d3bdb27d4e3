-- One row per run, series and hour that has a value.
CREATE TABLE _run_hourly (
    run_id INTEGER NOT NULL,
    series INTEGER NOT NULL,
    hour_utc TIMESTAMP NOT NULL,
    conc_ug_m3 DOUBLE NOT NULL
);
