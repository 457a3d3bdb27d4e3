-- One row per site, vehicle group and complete day of a usable year, with the year's AADT. The counts are read once.
CREATE VIEW _permanent_days AS
SELECT site_id, vehicle_group, day, volume, avg(volume) OVER site_year AS aadt
FROM daily_volumes
WHERE complete
WINDOW site_year AS (PARTITION BY site_id, vehicle_group, year(day))
QUALIFY aadt > 0 AND count(*) OVER site_year / dayofyear(make_date(year(day), 12, 31)) >= _setting('usable_share')::DOUBLE;
