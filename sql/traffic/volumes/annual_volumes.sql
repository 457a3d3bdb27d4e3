CREATE VIEW annual_volumes AS
WITH years AS (
    SELECT
        site_id,
        vehicle_group,
        year(day) AS year,
        count(*) FILTER (complete) AS complete_days,
        avg(volume) FILTER (complete) AS aadt
    FROM daily_volumes
    GROUP BY ALL
)
SELECT
    site_id,
    vehicle_group,
    year,
    complete_days,
    complete_days / dayofyear(make_date(year, 12, 31)) >= _setting('usable_share')::DOUBLE AS usable,
    aadt
FROM years;

COMMENT ON VIEW annual_volumes IS 'One row per site, vehicle group and year with any count.
Source: Batterman, Cook and Justin (2015), section 2.2.
Example: FROM annual_volumes WHERE usable ORDER BY ALL';
COMMENT ON COLUMN annual_volumes.year IS 'Calendar year';
COMMENT ON COLUMN annual_volumes.complete_days IS 'Days that have every hour';
COMMENT ON COLUMN annual_volumes.usable IS 'Whether enough days are complete (the setting usable_share)';
COMMENT ON COLUMN annual_volumes.aadt IS 'Annual average daily traffic: the mean of the complete days, vehicles a day';
