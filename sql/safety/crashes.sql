CREATE TABLE crashes (
    dataset VARCHAR NOT NULL,
    dataset_row BIGINT NOT NULL,
    site_id VARCHAR NOT NULL,
    crashes DOUBLE,
    flow DOUBLE,
    flow_2 DOUBLE,
    length_km DOUBLE,
    length_mile DOUBLE,
    years DOUBLE,
    attributes MAP(VARCHAR, VARCHAR) NOT NULL,
    load_id INTEGER NOT NULL,
    source_line BIGINT NOT NULL
);

COMMENT ON TABLE crashes IS 'One row per road section or intersection and period, with its crashes and traffic, as loaded.
Example: SELECT attributes[''year''] AS year, sum(crashes) FROM crashes GROUP BY ALL ORDER BY ALL';
COMMENT ON COLUMN crashes.site_id IS 'The road section or intersection';
COMMENT ON COLUMN crashes.crashes IS 'Crashes counted';
COMMENT ON COLUMN crashes.flow IS 'Traffic, vehicles a day (AADT)';
COMMENT ON COLUMN crashes.flow_2 IS 'A second stream, such as the cross road''s traffic or pedestrians, a day';
COMMENT ON COLUMN crashes.length_km IS 'Length, km; NULL for a point';
COMMENT ON COLUMN crashes.length_mile IS 'Length, if it was loaded in miles';
COMMENT ON COLUMN crashes.years IS 'Years over which the crashes were counted';
