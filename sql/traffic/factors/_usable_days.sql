-- One row per site, vehicle group and complete day of a usable year.
-- A minor holiday is not `typical`: it counts in its month, but not in its weekday's daily and hourly factors.
CREATE VIEW _usable_days AS
WITH days AS (
    SELECT site_id, vehicle_group, day, year(day) AS year, month(day) AS month, volume
    FROM daily_volumes
    WHERE complete
)
SELECT
    site_id, vehicle_group, year, month, day, day_type, day_name, volume, aadt,
    holiday IS NULL OR major_holiday AS typical,
    avg(volume) OVER (PARTITION BY site_id, vehicle_group, year, month) AS month_mean
FROM days
JOIN annual_volumes USING (site_id, vehicle_group, year)
JOIN calendar USING (day)
WHERE usable AND aadt > 0;
