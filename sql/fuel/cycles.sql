CREATE TABLE cycles (
    cycle_id VARCHAR NOT NULL,
    second DOUBLE NOT NULL,
    speed_km_h DOUBLE NOT NULL,
    fuel_ml_s DOUBLE,
    load_id INTEGER NOT NULL,
    source_line BIGINT NOT NULL
);

COMMENT ON TABLE cycles IS 'One row per drive cycle and moment, as loaded.
Example: SELECT cycle_id, count(*), max(speed_km_h) FROM cycles GROUP BY ALL';
COMMENT ON COLUMN cycles.cycle_id IS 'The drive cycle or test';
COMMENT ON COLUMN cycles.second IS 'Time on the cycle''s own clock, s';
COMMENT ON COLUMN cycles.speed_km_h IS 'Speed, km/h';
COMMENT ON COLUMN cycles.fuel_ml_s IS 'Measured fuel flow, mL/s';
