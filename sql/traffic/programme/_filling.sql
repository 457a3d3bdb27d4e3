-- The rows of the table named `wanted`, each with an estimate made from the table named `known` alone. Both have the
-- columns of hourly_volumes. The estimate is the product of
--   the site-year's mean for that day of the week (or holiday) and hour,
--   its level in the 14 days either side; in a longer gap the other sites' level, or its own in that month of other years,
--   and the median of counted over expected at the other sites in that very hour, of which n sites earn n / (n + 1).
CREATE MACRO _filling(known, wanted) AS TABLE
WITH days AS MATERIALIZED (
    SELECT day, if(major_holiday, 8, isodow(day)) AS kind FROM calendar
),
hours AS NOT MATERIALIZED (
    SELECT site_id, vehicle_group, hour_utc, day, year(day) AS year, kind, hour(local_time) AS hour, volume
    FROM query_table(known)
    JOIN days ON day = local_time::DATE
),
profiles AS MATERIALIZED (
    SELECT site_id, vehicle_group, year, kind, hour, avg(volume) AS usual, count(*) AS samples FROM hours GROUP BY ALL
),
-- A mean of one or two values would only give the hour back to itself.
compared AS MATERIALIZED (
    SELECT site_id, vehicle_group, hour_utc, day, volume, usual
    FROM hours
    JOIN profiles USING (site_id, vehicle_group, year, kind, hour)
    WHERE samples >= 3
),
asked AS MATERIALIZED (
    SELECT *, local_time::DATE AS day FROM query_table(wanted)
),
site_days AS MATERIALIZED (
    SELECT site_id, vehicle_group, day, sum(volume) AS volume, sum(usual) AS usual, count(usual) AS hours
    FROM (FROM compared UNION ALL BY NAME SELECT site_id, vehicle_group, day FROM asked)
    GROUP BY ALL
),
levels AS MATERIALIZED (
    SELECT
        site_id, vehicle_group, day,
        CASE WHEN sum(hours) OVER near >= 72 THEN sum(volume) OVER near / nullif(sum(usual) OVER near, 0) END AS own_level,
        sum(volume) OVER season / nullif(sum(usual) OVER season, 0) AS month_level
    FROM site_days
    WINDOW near AS (
        PARTITION BY site_id, vehicle_group, year(day)
        ORDER BY day RANGE BETWEEN INTERVAL 14 DAYS PRECEDING AND INTERVAL 14 DAYS FOLLOWING
    ), season AS (PARTITION BY site_id, vehicle_group, month(day))
),
region_levels AS (
    SELECT vehicle_group, day, median(own_level) AS region_level FROM levels GROUP BY ALL
),
region_hours AS (
    SELECT vehicle_group, hour_utc, count(*) AS other_sites, median(volume / (usual * own_level)) AS ratio
    FROM compared
    JOIN levels USING (site_id, vehicle_group, day)
    WHERE usual * own_level > 0
    GROUP BY ALL
)
SELECT
    a.* EXCLUDE (day),
    coalesce(own.usual, sunday.usual)
        * coalesce(own_level, region_level, month_level, 1)
        * coalesce((1 + other_sites * ratio) / (1 + other_sites), 1) AS filled_veh_h,
    coalesce(other_sites, 0) AS other_sites
FROM asked AS a
JOIN days USING (day)
JOIN levels USING (site_id, vehicle_group, day)
JOIN region_levels USING (vehicle_group, day)
LEFT JOIN region_hours USING (vehicle_group, hour_utc)
LEFT JOIN profiles AS own
    ON own.site_id = a.site_id AND own.vehicle_group = a.vehicle_group AND own.year = year(a.day)
    AND own.hour = hour(a.local_time) AND own.kind = days.kind
LEFT JOIN profiles AS sunday
    ON sunday.site_id = a.site_id AND sunday.vehicle_group = a.vehicle_group AND sunday.year = year(a.day)
    AND sunday.hour = hour(a.local_time) AND sunday.kind = least(days.kind, 7);
