-- The trips to which each duration model was fitted, with those that are alike in one row. `trips` is their weight.
CREATE TABLE _fitted_trips (
    model VARCHAR NOT NULL,
    zone_id VARCHAR,
    class_id BIGINT NOT NULL,
    intrazonal BOOLEAN NOT NULL,
    duration_min DOUBLE NOT NULL,
    records BIGINT NOT NULL,
    trips DOUBLE NOT NULL
);
