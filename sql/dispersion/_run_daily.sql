-- One row per run, series and day that has a mean.
CREATE TABLE _run_daily (
    run_id INTEGER NOT NULL,
    series INTEGER NOT NULL,
    day DATE NOT NULL,
    conc_ug_m3 DOUBLE NOT NULL
);
