-- One row per run, series that has shares, and link that adds to it: the mean from that link.
CREATE TABLE _run_shares (
    run_id INTEGER NOT NULL,
    series INTEGER NOT NULL,
    link_id VARCHAR NOT NULL,
    conc_ug_m3 DOUBLE NOT NULL
);
