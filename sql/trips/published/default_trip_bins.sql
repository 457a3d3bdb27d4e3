-- Table 7 prints its fourth bin as 21-40.
CREATE TABLE default_trip_bins (bin INTEGER, lower_min DOUBLE, upper_min DOUBLE, speed_mph DOUBLE, share_of_vmt DOUBLE);

COMMENT ON TABLE default_trip_bins IS 'MOBILE''s six bins of trip duration, with national speeds and EPA''s default shares.
Source: Nair and Bhat, footnote 1 and Table 7.
Example: FROM default_trip_bins';
COMMENT ON COLUMN default_trip_bins.bin IS 'Number of the bin, from 1';
COMMENT ON COLUMN default_trip_bins.lower_min IS 'The bin has trips longer than this, minutes';
COMMENT ON COLUMN default_trip_bins.upper_min IS 'The bin has trips up to and including this, minutes';
COMMENT ON COLUMN default_trip_bins.speed_mph IS 'Mean speed of the bin''s trips, mph';
COMMENT ON COLUMN default_trip_bins.share_of_vmt IS 'The bin''s share of vehicle miles';
