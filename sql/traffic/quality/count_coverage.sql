CREATE VIEW count_coverage AS
WITH days AS MATERIALIZED (
    SELECT site_id, local_time::DATE AS day, count(volume) AS hours, count(f.hour_utc) AS flagged_hours
    FROM _counted_hours AS c
    LEFT JOIN (SELECT DISTINCT site_id, hour_utc FROM _flagged_hours) AS f USING (site_id, hour_utc)
    WHERE volume IS NOT NULL
    GROUP BY ALL
),
all_days AS (
    SELECT site_id, unnest(generate_series(first_local, last_local, INTERVAL 1 DAY))::DATE AS day FROM _site_spans
)
SELECT
    site_id, day,
    coalesce(hours, 0) AS counted_hours,
    greatest(24 + least(coalesce(hours_gained, 0), 0) - counted_hours, 0) AS missing_hours,
    coalesce(days.flagged_hours, 0) AS flagged_hours
FROM all_days
LEFT JOIN days USING (site_id, day)
LEFT JOIN _changed_days USING (day);

COMMENT ON VIEW count_coverage IS 'One row per site and day that it should have, with hours counted, missing and flagged.
The setting exclude_flagged does not change it.
Example: SELECT site_id, sum(counted_hours), sum(missing_hours), sum(flagged_hours) FROM count_coverage GROUP BY ALL';
COMMENT ON COLUMN count_coverage.counted_hours IS 'Hours that have a total';
COMMENT ON COLUMN count_coverage.missing_hours IS 'Hours that have none';
COMMENT ON COLUMN count_coverage.flagged_hours IS 'Counted hours that are flagged';
