CREATE TABLE trips (
    dataset VARCHAR NOT NULL,
    dataset_row BIGINT NOT NULL,
    duration_min DOUBLE,
    purpose VARCHAR,
    home_based BOOLEAN,
    period VARCHAR,
    start_min DOUBLE,
    zone_id VARCHAR,
    intrazonal BOOLEAN,
    weight DOUBLE,
    attributes MAP(VARCHAR, VARCHAR) NOT NULL,
    load_id INTEGER NOT NULL,
    source_line BIGINT NOT NULL
);

COMMENT ON TABLE trips IS 'One row per surveyed trip, as loaded. Two that are alike are two trips.
Example: SELECT purpose, count(*), avg(duration_min) FROM trips WHERE attributes[''mode''] = ''driver'' GROUP BY ALL';
COMMENT ON COLUMN trips.dataset IS 'The set of rows that is stored and replaced whole; by default the file''s name';
COMMENT ON COLUMN trips.dataset_row IS 'Number of the row in its dataset, in the order of the values';
COMMENT ON COLUMN trips.duration_min IS 'Duration of the trip, minutes';
COMMENT ON COLUMN trips.purpose IS 'The activity at the trip''s attraction end';
COMMENT ON COLUMN trips.home_based IS 'Whether either end is home';
COMMENT ON COLUMN trips.period IS 'The part of the day in which the trip starts';
COMMENT ON COLUMN trips.start_min IS 'Start, minutes after local midnight';
COMMENT ON COLUMN trips.zone_id IS 'The zone that produces the trip';
COMMENT ON COLUMN trips.intrazonal IS 'Whether the trip stays in its zone';
COMMENT ON COLUMN trips.weight IS 'Survey weight';
COMMENT ON COLUMN trips.attributes IS 'The file''s other columns as text, by header: attributes[''mode'']';
