-- Holidays and bridge days get a value, but never serve as another day's norm.
CREATE VIEW normalized_volumes AS
WITH days AS (
    SELECT site_id, vehicle_group, day, year(day) AS year, volume, holiday IS NULL AND NOT bridge_day AS ordinary
    FROM daily_volumes
    JOIN calendar USING (day)
    WHERE complete
)
SELECT
    site_id,
    vehicle_group,
    day,
    volume / nullif(avg(volume) OVER (PARTITION BY site_id, vehicle_group, year), 0) AS normalized,
    volume / nullif(avg(volume) FILTER (ordinary) OVER six_weeks, 0) AS adjusted,
    volume / nullif(avg(volume) OVER (PARTITION BY site_id, vehicle_group, year, month(day)), 0) AS normalized_in_month
FROM days
WINDOW six_weeks AS (
    PARTITION BY site_id, vehicle_group, isodow(day)
    ORDER BY day
    RANGE BETWEEN INTERVAL 21 DAYS PRECEDING AND INTERVAL 21 DAYS FOLLOWING EXCLUDE CURRENT ROW
);

COMMENT ON VIEW normalized_volumes IS 'One row per site, vehicle group and complete day, against what was expected.
Source: Batterman, Cook and Justin (2015), section 2.2.
Example: FROM normalized_volumes WHERE adjusted < 0.75 ORDER BY day LIMIT 10';
COMMENT ON COLUMN normalized_volumes.normalized IS 'The day''s volume over its year''s AADT';
COMMENT ON COLUMN normalized_volumes.adjusted IS
'The day''s volume over the mean of the same weekday in the three weeks before and after';
COMMENT ON COLUMN normalized_volumes.normalized_in_month IS 'The day''s volume over its month''s mean day';
