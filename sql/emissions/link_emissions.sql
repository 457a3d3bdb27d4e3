-- A missing rate is an error, never zero. A link of several parts gets their mean, weighted by length.
CREATE MACRO link_emissions(rate_set, factor_set, first_day, last_day, lookup := 'linear') AS TABLE
WITH pollutants AS (
    SELECT DISTINCT r.pollutant
    FROM _rate_table AS r
    WHERE r.rate_set = _one_of('rate set', rate_set, (SELECT list(DISTINCT t.rate_set) FROM _rate_table AS t))
),
curves AS (
    SELECT p.pollutant, t.road_type, s.season, g.vehicle_group, w.weight, c.speeds_mph, c.rates_g_km
    FROM pollutants AS p
    CROSS JOIN road_types AS t
    CROSS JOIN unnest(['winter', 'spring', 'summer', 'autumn']) AS s (season)
    CROSS JOIN unnest(['non_commercial', 'commercial']) AS g (vehicle_group)
    LEFT JOIN (FROM _class_weights AS x WHERE x.rate_set = rate_set) AS w USING (pollutant, road_type, vehicle_group)
    LEFT JOIN (FROM _class_curves AS x WHERE x.rate_set = rate_set) AS c
        USING (pollutant, road_type, season, vehicle_class)
),
by_class AS (
    SELECT
        link_id, hour_utc, local_time, pollutant, length_m,
        if(vehicle_group = 'commercial', commercial_veh_h, non_commercial_veh_h) AS volume_veh_h,
        CASE
            WHEN volume_veh_h = 0 THEN 0
            WHEN rates_g_km IS NULL THEN error(format(
                'The rate set lacks a {} rate for {} vehicles on {} roads in {}. Load one.',
                pollutant, vehicle_group, road_type, season
            ))
            ELSE volume_veh_h * weight
                * _rate_at(speeds_mph, rates_g_km, speed_mph, _one_of('lookup', lookup, ['linear', 'nearest']))
        END AS emission_g_km_h
    FROM _part_traffic(factor_set, first_day, last_day)
    JOIN calendar ON day = local_time::DATE
    JOIN curves USING (road_type, season)
),
totals AS (
    SELECT link_id, pollutant, hour_utc, local_time, sum(emission_g_km_h * length_m / 1000) AS emission_g_h
    FROM by_class
    GROUP BY ALL
)
SELECT link_id, pollutant, hour_utc, local_time, emission_g_h / length_km AS emission_g_km_h, emission_g_h
FROM totals
JOIN (SELECT link_id, sum(length_m) / 1000 AS length_km FROM links GROUP BY ALL) USING (link_id);

COMMENT ON MACRO TABLE link_emissions IS 'One row per link, pollutant and hour of any days. Nothing is stored.
Rates are interpolated between speeds; lookup := ''nearest'' takes the nearest speed, as the paper does.
Source: Batterman, Zhang and Kononowech (2010), eq. 2.
Example: FROM link_emissions(''batterman_2015'', ''detroit'', ''2030-07-01'', ''2030-07-01'') ORDER BY emission_g_h DESC LIMIT 10';
-- Column emission_g_km_h: Emission of a kilometre of the link, g/km/h
-- Column emission_g_h: Emission of the whole link, g/h
