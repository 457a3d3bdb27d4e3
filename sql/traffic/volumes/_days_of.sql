-- One row per site, vehicle group and day of the named table, which has the columns of _site_hours. It is read once.
-- A day is complete with every hour that its clock shows: 23 in spring; in autumn the repeated hour may come once.
CREATE MACRO _days_of(site_hours) AS TABLE
WITH labelled AS (
    SELECT
        site_id, local_time::DATE AS day, volume, commercial,
        CASE WHEN commercial > volume THEN 0 ELSE volume - commercial END AS others,
        1 << hour(local_time) AS label
    FROM query_table(site_hours)
),
site_days AS (
    SELECT
        site_id, day,
        [count(volume), count(commercial), count(others)] AS hours,
        [
            bit_or(CASE WHEN volume IS NOT NULL THEN label END),
            bit_or(CASE WHEN commercial IS NOT NULL THEN label END),
            bit_or(CASE WHEN others IS NOT NULL THEN label END)
        ] AS labels,
        [sum(volume), sum(commercial), sum(others)] AS volumes
    FROM labelled
    GROUP BY site_id, day
)
SELECT
    site_id, vehicle_group, day,
    hours[place] AS hours,
    bit_count(labels[place]) >= 24 + least(coalesce(hours_gained, 0), 0) AS complete,
    volumes[place] AS volume
FROM site_days
LEFT JOIN _changed_days USING (day)
CROSS JOIN (VALUES (1, 'total'), (2, 'commercial'), (3, 'non_commercial')) AS groups (place, vehicle_group)
WHERE volumes[place] IS NOT NULL;
