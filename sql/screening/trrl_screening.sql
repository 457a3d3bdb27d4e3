-- The test is for long roads. As in the reduced form, a segment counts by the angle that it fills within 1 km along its
-- line, so a long straight road gives the curve itself, however it is cut. Beyond 300 m the curve is below 0.001 ppm.
-- The curves are the SQL twin of udfs.screening.trrl, for clients without the package. A test holds the two equal.
CREATE MACRO trrl_screening(factor_set_name, first_day, last_day) AS TABLE
WITH hours AS (
    SELECT link_id, hour(local_time) AS hour_of_day, avg(total_veh_h) AS veh_h, avg(speed_mph) * 1.609344 AS km_h
    FROM link_volumes(factor_set_name, first_day, last_day)
    JOIN calendar ON day = local_time::DATE
    WHERE day_type = 'weekday' OR NOT EXISTS (
        FROM calendar AS c WHERE c.day BETWEEN first_day::DATE AND last_day::DATE AND c.day_type = 'weekday'
    )
    GROUP BY ALL
),
peaks AS (
    SELECT link_id, max(veh_h) AS veh_h, arg_max(km_h, veh_h) AS km_h FROM hours GROUP BY ALL
),
pieces AS (
    SELECT
        x1_m, y1_m, x2_m, y2_m, length_m, km_h,
        (x2_m - x1_m) / length_m AS east, (y2_m - y1_m) / length_m AS north,
        veh_h * coalesce(aadt / nullif(link_aadt, 0), 0) / 1000 * 38.9 * km_h ** -0.795 AS strength
    FROM road_segments
    JOIN (SELECT link_id, weighted_avg(aadt, length_m) AS link_aadt FROM links GROUP BY ALL) USING (link_id)
    JOIN peaks USING (link_id)
),
-- Receptors meet segments through a 500 m grid.
columns_of_cells AS (
    SELECT *, unnest(_cells_near(x1_m, x2_m)) AS cell_x FROM pieces
),
cells AS (
    FROM (SELECT *, unnest(_cells_near(y1_m, y2_m)) AS cell_y FROM columns_of_cells)
    WHERE abs((cell_x * 500 + 250 - x1_m) * north - (cell_y * 500 + 250 - y1_m) * east) <= 300 + 354
),
pairs AS (
    SELECT
        receptor_id, km_h, strength, length_m,
        abs((x_m - x1_m) * north - (y_m - y1_m) * east) AS across,
        (x1_m - x_m) * east + (y1_m - y_m) * north AS along
    FROM receptors
    JOIN cells ON cell_x = floor(x_m / 500)::BIGINT AND cell_y = floor(y_m / 500)::BIGINT
    WHERE across <= 300 AND along < 1000 AND along + length_m > -1000
),
parts AS (
    SELECT
        receptor_id, km_h,
        greatest(across, 5) AS reach,
        1.5 * exp(-0.025 * across) * strength
            * (atan(least(along + length_m, 1000) / reach) - atan(greatest(along, -1000) / reach)) / (2 * atan(1000 / reach)) AS ppm
    FROM pairs
),
sums AS (
    SELECT
        receptor_id, sum(ppm) AS all_ppm, sum(ppm * km_h) / nullif(sum(ppm), 0) AS mean_km_h,
        sum(ppm * (km_h NOT BETWEEN 20 AND 100 OR reach < 13)::INT) > sum(ppm) / 2 AS beyond
    FROM parts
    GROUP BY ALL
)
SELECT
    receptor_id, x_m, y_m,
    coalesce(all_ppm, 0) AS peak_hour_co_ppm,
    1.85 * peak_hour_co_ppm + 1.19 AS max_8_hour_co_ppm,
    max_8_hour_co_ppm > 9 AS needs_study,
    mean_km_h AS speed_km_h,
    coalesce(beyond, false) AS outside_range
FROM receptors
LEFT JOIN sums USING (receptor_id);

COMMENT ON MACRO TABLE trrl_screening IS 'One row per receptor: TRRL''s screening test for carbon monoxide, from each link''s mean weekday peak hour in some days.
It is for British traffic of the early 1980s, so far overstates today''s, and its curves are fitted to one table.
trrl_hc_ppm and trrl_nox_ppm take its CO and speed.
Source: Ardekani, Hauer and Jamei, eq. 7.19 and Table 7.3.
Example: FROM trrl_screening(''detroit'', ''2030-07-08'', ''2030-07-12'') ORDER BY peak_hour_co_ppm DESC LIMIT 10';
-- Column peak_hour_co_ppm: Mean peak-hour carbon monoxide from the roads, ppm
-- Column max_8_hour_co_ppm: The year's highest 8-hour mean, ppm
-- Column needs_study: Whether that is above the 8-hour standard of 9 ppm
-- Column speed_km_h: Peak-hour speed of the roads, weighted by what each adds, km/h
-- Column outside_range: Whether most comes from within 13 m, or from speeds beyond 20 to 100 km/h
