CREATE TABLE counts (
    site_id VARCHAR NOT NULL,
    direction VARCHAR,
    lane VARCHAR,
    hour_utc TIMESTAMP NOT NULL,
    local_time TIMESTAMP NOT NULL,
    volume DOUBLE,
    commercial DOUBLE,
    fhwa_1 DOUBLE, fhwa_2 DOUBLE, fhwa_3 DOUBLE, fhwa_4 DOUBLE, fhwa_5 DOUBLE,
    fhwa_6 DOUBLE, fhwa_7 DOUBLE, fhwa_8 DOUBLE, fhwa_9 DOUBLE, fhwa_10 DOUBLE,
    fhwa_11 DOUBLE, fhwa_12 DOUBLE, fhwa_13 DOUBLE, fhwa_14 DOUBLE, fhwa_15 DOUBLE,
    load_id INTEGER NOT NULL,
    source_line BIGINT NOT NULL
);

COMMENT ON TABLE counts IS 'One row per site, direction, lane and hour, as loaded. hourly_volumes adds them up.
Example: SELECT site_id, count(*), min(local_time), max(local_time) FROM counts GROUP BY ALL';
COMMENT ON COLUMN counts.site_id IS 'The counting site';
COMMENT ON COLUMN counts.direction IS 'Direction of travel; NULL for all directions together';
COMMENT ON COLUMN counts.lane IS 'Lane; NULL for all lanes together';
COMMENT ON COLUMN counts.hour_utc IS 'Beginning of the hour, UTC';
COMMENT ON COLUMN counts.local_time IS 'Beginning of the hour on the local clock';
COMMENT ON COLUMN counts.volume IS 'Vehicles counted';
COMMENT ON COLUMN counts.commercial IS 'Buses and trucks among them (FHWA classes 4 to 13)';
COMMENT ON COLUMN counts.fhwa_1 IS 'Motorcycles';
COMMENT ON COLUMN counts.fhwa_2 IS 'Cars';
COMMENT ON COLUMN counts.fhwa_3 IS 'Other four-tyre vehicles';
COMMENT ON COLUMN counts.fhwa_4 IS 'Buses';
COMMENT ON COLUMN counts.fhwa_5 IS 'Single-unit trucks with two axles';
COMMENT ON COLUMN counts.fhwa_6 IS 'Single-unit trucks with three axles';
COMMENT ON COLUMN counts.fhwa_7 IS 'Single-unit trucks with four or more axles';
COMMENT ON COLUMN counts.fhwa_8 IS 'Single-trailer trucks with up to four axles';
COMMENT ON COLUMN counts.fhwa_9 IS 'Single-trailer trucks with five axles';
COMMENT ON COLUMN counts.fhwa_10 IS 'Single-trailer trucks with six or more axles';
COMMENT ON COLUMN counts.fhwa_11 IS 'Multi-trailer trucks with up to five axles';
COMMENT ON COLUMN counts.fhwa_12 IS 'Multi-trailer trucks with six axles';
COMMENT ON COLUMN counts.fhwa_13 IS 'Multi-trailer trucks with seven or more axles';
COMMENT ON COLUMN counts.fhwa_14 IS 'Unclassified vehicles';
COMMENT ON COLUMN counts.fhwa_15 IS 'Unclassifiable vehicles';
