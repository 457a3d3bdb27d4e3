-- One row per rate, loaded or published.
CREATE VIEW _rate_table AS
SELECT rate_set, pollutant, vehicle_class, road_type, season, speed_mph, rate_g_km
FROM rates
UNION ALL
SELECT rate_set, pollutant, vehicle_class, NULL, NULL, NULL, rate_g_mile / 1.609344
FROM published_rates;
