CREATE TABLE rates (
    rate_set VARCHAR NOT NULL,
    pollutant VARCHAR NOT NULL,
    vehicle_class VARCHAR NOT NULL,
    road_type VARCHAR,
    season VARCHAR,
    speed_mph DOUBLE,
    rate_g_km DOUBLE NOT NULL,
    load_id INTEGER NOT NULL,
    source_line BIGINT NOT NULL
);

COMMENT ON TABLE rates IS 'One row per emission rate that you loaded. A NULL road type, season or speed means any.
Example: SELECT rate_set, pollutant, vehicle_class, count(*) FROM rates GROUP BY ALL';
COMMENT ON COLUMN rates.rate_set IS 'Name of the table of rates';
COMMENT ON COLUMN rates.pollutant IS 'Name of the pollutant';
COMMENT ON COLUMN rates.vehicle_class IS
'all, a vehicle group, a MOBILE5 or MOBILE6 class, or a MOVES source type and fuel such as 21_1';
COMMENT ON COLUMN rates.road_type IS 'A road type; or urban_ or rural_unrestricted, for arterial and local alike';
COMMENT ON COLUMN rates.speed_mph IS 'Mean speed, mph';
COMMENT ON COLUMN rates.rate_g_km IS 'Emission of one vehicle, g/km';
