-- Each prediction uses the site-year's own AADT, so that only the factors are judged.
CREATE VIEW predicted_volumes AS
WITH observed AS (
    SELECT
        h.site_id, h.vehicle_group, hour_utc, local_time, day_type, major_holiday, volume, aadt,
        month(day) AS month, isodow(day) AS day_of_week
    FROM hourly_volumes AS h
    JOIN annual_volumes AS a ON a.site_id = h.site_id AND a.vehicle_group = h.vehicle_group AND year = year(local_time)
    JOIN calendar ON day = local_time::DATE
    WHERE usable AND aadt > 0
),
factors AS (
    SELECT 0 AS fold, * FROM _factors
),
site_profiles AS (
    SELECT p.* REPLACE (s.site_id AS site_id)
    FROM _day_profiles('factors') AS p
    CROSS JOIN (SELECT DISTINCT site_id FROM counts) AS s
    WHERE p.site_id IS NULL
    UNION ALL
    SELECT * FROM _day_profiles('factors') WHERE site_id IS NOT NULL
)
SELECT
    factor_set,
    'fitted' AS evaluation,
    site_id,
    vehicle_group,
    hour_utc,
    local_time,
    day_type,
    volume AS observed_veh_h,
    aadt * day_factor * hour_factors[hour(local_time) + 1] AS predicted_veh_h
FROM observed
JOIN site_profiles USING (site_id, vehicle_group, month, day_of_week, major_holiday);

COMMENT ON VIEW predicted_volumes IS 'One row per factor set, evaluation and counted hour of a usable site-year.
Source: Batterman, Cook and Justin (2015), section 2.4.
Example: FROM predicted_volumes WHERE factor_set = ''site'' AND evaluation = ''fitted'' LIMIT 10';
COMMENT ON COLUMN predicted_volumes.evaluation IS 'fitted: the factors were made with the hours that they predict';
COMMENT ON COLUMN predicted_volumes.observed_veh_h IS 'Vehicles counted in the hour';
COMMENT ON COLUMN predicted_volumes.predicted_veh_h IS 'Vehicles in the hour by eq. 1';
