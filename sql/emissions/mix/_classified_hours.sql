-- One row per site, direction and hour with counts by FHWA class, its lanes summed: step 1 of ENVIRON's vehicle-mix
-- paper. Only hours that count in hourly_volumes are here. Beside other classes, an empty one is zero. An hour is not
-- `usable` if its classes, 14 and 15 included, hold under 90% of its vehicles: say, if only trucks were classified.
CREATE VIEW _classified_hours AS
WITH marked AS NOT MATERIALIZED (
    SELECT *, coalesce(
        fhwa_1, fhwa_2, fhwa_3, fhwa_4, fhwa_5, fhwa_6, fhwa_7, fhwa_8, fhwa_9, fhwa_10, fhwa_11, fhwa_12, fhwa_13,
        fhwa_14, fhwa_15
    ) IS NOT NULL AS classified
    FROM counts
),
lanes AS (
    SELECT *
    FROM marked
    SEMI JOIN (SELECT site_id, hour_utc FROM marked WHERE classified) USING (site_id, hour_utc)
    QUALIFY (lane IS NULL) = bool_or(lane IS NULL AND classified) OVER (PARTITION BY site_id, direction, hour_utc)
),
directions AS (
    SELECT
        site_id, direction, hour_utc, local_time,
        sum(volume) AS counted,
        sum(coalesce(COLUMNS('^fhwa_\d+$'), 0)) AS '\0'
    FROM lanes
    GROUP BY site_id, direction, hour_utc, local_time
    HAVING bool_or(classified)
    QUALIFY (direction IS NULL) = bool_or(direction IS NULL) OVER (PARTITION BY site_id, hour_utc)
)
SELECT
    * EXCLUDE (counted),
    fhwa_1 + fhwa_2 + fhwa_3 + fhwa_4 + fhwa_5 + fhwa_6 + fhwa_7 + fhwa_8 + fhwa_9 + fhwa_10 + fhwa_11 + fhwa_12
        + fhwa_13 AS classified,
    greatest(counted, classified + fhwa_14 + fhwa_15) AS volume,
    classified + fhwa_14 + fhwa_15 >= 0.9 * volume AS usable
FROM directions
SEMI JOIN (
    SELECT site_id, hour_utc FROM _site_hours
    WHERE volume IS NOT NULL AND (commercial IS NOT NULL OR NOT _excluding_flagged())
) USING (site_id, hour_utc);
