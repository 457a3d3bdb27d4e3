-- One row per rate set, pollutant, class, road type and season that has rates: its speeds in order, and their rates.
-- Rates for the very road type or season outrank those for any. One without a speed holds at all speeds.
CREATE VIEW _class_curves AS
WITH candidates AS (
    SELECT
        rate_set, pollutant, vehicle_class, t.road_type, s.season, speed_mph, rate_g_km,
        (CASE WHEN r.road_type = t.road_type THEN 0 WHEN r.road_type IS NOT NULL THEN 1 ELSE 2 END,
            r.season IS NULL, speed_mph IS NULL) AS generality
    FROM _rate_table AS r
    CROSS JOIN road_types AS t
    CROSS JOIN unnest(['winter', 'spring', 'summer', 'autumn']) AS s (season)
    WHERE coalesce(r.road_type IN (t.road_type, t.moves_road_type), true) AND coalesce(r.season = s.season, true)
    QUALIFY rank() OVER (PARTITION BY rate_set, pollutant, vehicle_class, t.road_type, s.season ORDER BY generality) = 1
)
SELECT
    rate_set, pollutant, vehicle_class, road_type, season,
    list(coalesce(speed_mph, 0) ORDER BY speed_mph) AS speeds_mph,
    list(rate_g_km ORDER BY speed_mph) AS rates_g_km
FROM candidates
GROUP BY ALL;
