CREATE TABLE zones (
    zone_id VARCHAR NOT NULL,
    attributes MAP(VARCHAR, VARCHAR) NOT NULL,
    load_id INTEGER NOT NULL,
    source_line BIGINT NOT NULL
);

COMMENT ON TABLE zones IS 'One row per traffic analysis zone.
Example: SELECT zone_id, attributes[''area_acres'']::DOUBLE AS area_acres FROM zones LIMIT 5';
COMMENT ON COLUMN zones.zone_id IS 'The zone';
