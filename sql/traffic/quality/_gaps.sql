-- One row per run of hours without a total, within the site's span.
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
        unnest([first_utc - INTERVAL 1 HOUR, last_utc + INTERVAL 1 HOUR]),
        unnest([first_local - INTERVAL 1 HOUR, last_local + INTERVAL 1 HOUR])
    FROM _site_spans
)
SELECT site_id, lag(hour_utc) OVER site + INTERVAL 1 HOUR AS first_hour_utc, hour_utc - INTERVAL 1 HOUR AS last_hour_utc
FROM with_ends
WINDOW site AS (PARTITION BY site_id ORDER BY hour_utc)
QUALIFY first_hour_utc <= last_hour_utc AND local_time - lag(local_time) OVER site > INTERVAL 1 HOUR;
