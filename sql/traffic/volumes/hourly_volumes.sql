-- A missing hour has no row; it is never a zero. Non-commercial is total less commercial, and not below zero.
-- Reading the counts for each group is quicker than holding them, unless every reading runs the quality checks.
CREATE VIEW hourly_volumes AS
WITH read_once AS MATERIALIZED (FROM _site_hours),
read_thrice AS NOT MATERIALIZED (FROM _site_hours),
hours AS NOT MATERIALIZED (FROM query_table(if(_excluding_flagged(), 'read_once', 'read_thrice')))
SELECT site_id, 'total' AS vehicle_group, hour_utc, local_time, volume
FROM hours
WHERE volume IS NOT NULL
UNION ALL
SELECT site_id, 'commercial', hour_utc, local_time, commercial
FROM hours
WHERE commercial IS NOT NULL
UNION ALL
SELECT site_id, 'non_commercial', hour_utc, local_time, greatest(volume - commercial, 0)
FROM hours
WHERE volume IS NOT NULL AND commercial IS NOT NULL;

COMMENT ON VIEW hourly_volumes IS 'One row per site, vehicle group and hour that has all its lanes and directions.
Example: FROM hourly_volumes WHERE vehicle_group = ''total'' ORDER BY volume DESC LIMIT 10';
COMMENT ON COLUMN hourly_volumes.vehicle_group IS 'total, commercial or non_commercial';
COMMENT ON COLUMN hourly_volumes.volume IS 'Vehicles in the hour';
