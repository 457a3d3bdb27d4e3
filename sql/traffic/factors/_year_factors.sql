-- From the named table of counted days: one row per site-year, vehicle group and cell that it has data for; not yet
-- rescaled. A minor holiday is not `typical`: it counts in its month, but not in its weekday's daily and hourly factors.
-- Batterman, Cook and Justin (2015), section 2.3.
CREATE MACRO _year_factors(counted_days) AS TABLE
WITH complete_days AS NOT MATERIALIZED (
    SELECT d.*, month(day) AS month, day_type, day_name, holiday IS NULL OR major_holiday AS typical
    FROM query_table(counted_days) AS d
    JOIN calendar USING (day)
    WHERE complete
),
in_months AS (
    SELECT
        site_id, vehicle_group, year, month, day_name, typical, volume, aadt,
        avg(volume) OVER (PARTITION BY site_id, vehicle_group, year, month) AS month_mean
    FROM complete_days
),
in_days AS (
    SELECT site_id, vehicle_group, year, day_type, unnest(clock) AS hour, unnest(volumes) / volume AS share
    FROM complete_days
    WHERE typical AND volume > 0
)
SELECT site_id, vehicle_group, year, 'month' AS level, 'all' AS day_type, month AS slot, avg(volume / aadt) AS factor
FROM in_months
GROUP BY ALL
UNION ALL
SELECT site_id, vehicle_group, year, 'day', 'all', list_position(_day_names(), day_name), avg(volume / month_mean)
FROM in_months
WHERE typical AND month_mean > 0
GROUP BY ALL
UNION ALL
SELECT site_id, vehicle_group, year, 'hour', day_type, hour, avg(share)
FROM in_days
GROUP BY ALL;
