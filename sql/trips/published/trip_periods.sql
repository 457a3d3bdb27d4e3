CREATE TABLE trip_periods (period VARCHAR, from_min INTEGER, until_min INTEGER, broad_period VARCHAR);

COMMENT ON TABLE trip_periods IS 'The six periods into which the start times of trips fall.
Source: Nair and Bhat, section 5.1.
Example: FROM trip_periods';
COMMENT ON COLUMN trip_periods.from_min IS 'Its first minute after midnight';
COMMENT ON COLUMN trip_periods.until_min IS 'The first minute of the next';
COMMENT ON COLUMN trip_periods.broad_period IS 'peak or offpeak, as a trip table may have it';
