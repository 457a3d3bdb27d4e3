CREATE TABLE fleet (
    vehicle_class VARCHAR NOT NULL,
    share DOUBLE,
    diesel_fraction DOUBLE,
    load_id INTEGER NOT NULL,
    source_line BIGINT NOT NULL
);

COMMENT ON TABLE fleet IS 'One row per vehicle class whose share of travel or diesel fraction you loaded.
fleet_mix fills in the rest.
Example: FROM fleet';
COMMENT ON COLUMN fleet.vehicle_class IS 'One of MOBILE6''s 16 classes, or a MOVES source type and fuel such as 21_1';
COMMENT ON COLUMN fleet.share IS 'The class''s share of all travel, 0 to 1';
COMMENT ON COLUMN fleet.diesel_fraction IS 'The share of the class that burns diesel, 0 to 1';
