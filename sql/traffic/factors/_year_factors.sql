-- One row per usable site-year, vehicle group and cell that it has data for; not yet rescaled.
-- Batterman, Cook and Justin (2015), section 2.3.
CREATE VIEW _year_factors AS
WITH days AS (FROM _usable_days)
SELECT site_id, vehicle_group, year, 'month' AS level, 'all' AS day_type, month AS slot, avg(volume / aadt) AS factor
FROM days
GROUP BY ALL
UNION ALL
SELECT site_id, vehicle_group, year, 'day', 'all', list_position(_day_names(), day_name), avg(volume / month_mean)
FROM days
WHERE typical AND month_mean > 0
GROUP BY ALL
UNION ALL
SELECT d.site_id, d.vehicle_group, year, 'hour', day_type, hour(local_time), avg(h.volume / d.volume)
FROM hourly_volumes AS h
JOIN days AS d ON d.site_id = h.site_id AND d.vehicle_group = h.vehicle_group AND d.day = local_time::DATE
WHERE typical AND d.volume > 0
GROUP BY ALL;
