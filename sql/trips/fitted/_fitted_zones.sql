-- One row per duration model and zone. The row without a zone_id is the survey's average zone; where the model has no
-- zonal terms, it serves any zone.
CREATE TABLE _fitted_zones (
    model VARCHAR NOT NULL,
    zone_id VARCHAR,
    terms DOUBLE[] NOT NULL,
    intrazonal_share DOUBLE NOT NULL,
    outside_range BOOLEAN NOT NULL,
    serves_any_zone BOOLEAN NOT NULL
);
