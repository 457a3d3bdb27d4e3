CREATE TABLE sites (
    site_id VARCHAR NOT NULL,
    name VARCHAR,
    road_type VARCHAR,
    x_m DOUBLE,
    y_m DOUBLE,
    load_id INTEGER NOT NULL,
    source_line BIGINT NOT NULL
);

COMMENT ON TABLE sites IS 'One row per counting site that has been described. Counts do not need one.
Example: FROM sites';
COMMENT ON COLUMN sites.name IS 'Name of the site';
COMMENT ON COLUMN sites.road_type IS 'urban_ or rural_, then freeway, arterial or local';
