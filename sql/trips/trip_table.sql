CREATE TABLE trip_table (
    zone_id VARCHAR NOT NULL,
    to_zone_id VARCHAR,
    home_based BOOLEAN,
    purpose VARCHAR,
    period VARCHAR,
    trips DOUBLE NOT NULL,
    intrazonal_trips DOUBLE NOT NULL,
    load_id INTEGER NOT NULL,
    source_line BIGINT NOT NULL
);

COMMENT ON TABLE trip_table IS 'One row per cell of a demand model''s table of vehicle trips.
A purpose may be home_based_work, home_based_other or non_home_based, and a period peak or offpeak; NULL is any.
Example: SELECT purpose, sum(trips), sum(intrazonal_trips) FROM trip_table GROUP BY ALL';
COMMENT ON COLUMN trip_table.to_zone_id IS 'The zone that attracts the trips, where it is given';
COMMENT ON COLUMN trip_table.trips IS 'Vehicle trips, intrazonal ones included';
COMMENT ON COLUMN trip_table.intrazonal_trips IS 'Trips that stay in their zone';
