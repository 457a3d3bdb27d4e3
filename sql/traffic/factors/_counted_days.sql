-- One row per site, vehicle group and day with any count in a usable year. Its hours come as two lists in step,
-- `clock` and `volumes`, in no order: factors and scores then join and group days, a 24th of the rows.
CREATE VIEW _counted_days AS
WITH lists AS (
    SELECT site_id, vehicle_group, local_time::DATE AS day, list(hour(local_time)::TINYINT) AS clock, list(volume) AS volumes
    FROM hourly_volumes
    GROUP BY ALL
),
usable_days AS (
    SELECT site_id, vehicle_group, year, day, aadt, complete, volume
    FROM (SELECT *, year(day) AS year FROM daily_volumes)
    JOIN annual_volumes USING (site_id, vehicle_group, year)
    WHERE usable AND aadt > 0
)
SELECT site_id, vehicle_group, year, day, aadt, complete, volume, clock, volumes
FROM lists
JOIN usable_days USING (site_id, vehicle_group, day);
