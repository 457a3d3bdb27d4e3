-- One row per run, pollutant and part of a link: its totals over every hour of the period, calm or not.
CREATE TABLE _run_emissions (
    run_id INTEGER NOT NULL,
    pollutant VARCHAR NOT NULL,
    link_id VARCHAR NOT NULL,
    part INTEGER NOT NULL,
    road_type VARCHAR NOT NULL,
    length_m DOUBLE NOT NULL,
    vehicle_km DOUBLE NOT NULL,
    emission_kg DOUBLE NOT NULL
);
