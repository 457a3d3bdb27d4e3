-- One row per run of hours without a total, from the start of a site's first day to the end of its last.
-- The hour that the clock repeats in autumn may come once.
CREATE VIEW _gaps AS
WITH counted AS (
    SELECT site_id, hour_utc, local_time FROM _counted_hours WHERE volume IS NOT NULL
),
with_ends AS (
    FROM counted
    UNION ALL
    SELECT
        site_id,
        unnest([
            min(hour_utc) - to_hours(hour(min(local_time)) + 1),
            max(hour_utc) + to_hours(24 - hour(max(local_time)))
        ]),
        unnest([min(local_time)::DATE - INTERVAL 1 HOUR, max(local_time)::DATE + INTERVAL 1 DAY])
    FROM counts
    GROUP BY site_id
)
SELECT site_id, lag(hour_utc) OVER site + INTERVAL 1 HOUR AS first_hour_utc, hour_utc - INTERVAL 1 HOUR AS last_hour_utc
FROM with_ends
WINDOW site AS (PARTITION BY site_id ORDER BY hour_utc)
QUALIFY first_hour_utc <= last_hour_utc AND local_time - lag(local_time) OVER site > INTERVAL 1 HOUR;
