-- One row per run, series and calendar year that has a valid hour: the mean of those hours.
CREATE TABLE _run_years (
    run_id INTEGER NOT NULL,
    series INTEGER NOT NULL,
    year INTEGER NOT NULL,
    conc_ug_m3 DOUBLE NOT NULL
);
