-- The trip table, split into a model's classes; no rows unless it is `used`.
CREATE MACRO _table_trips(wanted, used) AS TABLE
WITH totals AS (
    SELECT
        zone_id,
        {'home_based': home_based, 'purpose': purpose, 'period': period} AS kind,
        sum(trips - intrazonal_trips) AS interzonal_trips,
        sum(intrazonal_trips) AS intrazonal_trips
    FROM trip_table
    WHERE used
    GROUP BY ALL
)
SELECT zone_id, class_id, intrazonal, sum(if(problem IS NULL, part, error(problem)) * if(intrazonal, intrazonal_trips, interzonal_trips)) AS trips
FROM totals
JOIN _table_splits(wanted) USING (kind)
CROSS JOIN (VALUES (false), (true)) AS sides (intrazonal)
WHERE part > 0 OR problem IS NOT NULL
GROUP BY ALL;
