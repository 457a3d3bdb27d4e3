-- One row per run, whole or not. The views show a run only once it is complete.
CREATE TABLE _runs (
    run_id INTEGER NOT NULL,
    run VARCHAR NOT NULL,
    complete BOOLEAN NOT NULL,
    model VARCHAR NOT NULL,
    rate_set VARCHAR NOT NULL,
    factor_set VARCHAR NOT NULL,
    station_id VARCHAR NOT NULL,
    keep VARCHAR NOT NULL,
    options VARCHAR NOT NULL,
    checksum VARCHAR NOT NULL,
    package_version VARCHAR NOT NULL,
    run_at_utc TIMESTAMP NOT NULL
);
