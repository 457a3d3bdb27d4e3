-- One row per site, vehicle group and day with any count in a usable year. Its hours come as two lists in step,
-- `clock` and `volumes`, in no order: factors and scores then join and group days, a 24th of the rows.
-- `complete`, `aadt` and the usable years are those of daily_volumes and annual_volumes, as a test holds them to be.
-- They are worked out again here because joining those views would read, and check, all counts three times.
CREATE VIEW _counted_days AS
WITH lists AS (
    SELECT
        site_id, vehicle_group, local_time::DATE AS day,
        list(hour(local_time)::TINYINT) AS clock,
        list(volume) AS volumes,
        sum(volume) AS volume,
        bit_count(bit_or(1 << hour(local_time))) AS clock_labels
    FROM hourly_volumes
    GROUP BY ALL
),
days AS (
    SELECT *, year(day) AS year, clock_labels >= 24 + least(coalesce(hours_gained, 0), 0) AS complete
    FROM lists
    LEFT JOIN _changed_days USING (day)
),
usable_years AS (
    SELECT site_id, vehicle_group, year, avg(volume) AS aadt
    FROM days
    WHERE complete
    GROUP BY site_id, vehicle_group, year
    HAVING count(*) / dayofyear(make_date(year, 12, 31)) >= _setting('usable_share')::DOUBLE AND aadt > 0
)
SELECT site_id, vehicle_group, year, day, day_type, day_name, typical, aadt, complete, volume, clock, volumes
FROM days
JOIN _factor_calendar USING (day)
JOIN usable_years USING (site_id, vehicle_group, year);
