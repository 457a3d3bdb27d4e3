-- One row per day of a permanent site, but major holidays and bridge days, with the share of AADT that is expected on
-- that month's weekday: the mean of all permanent sites, and of all but this one.
CREATE VIEW _expansion_days AS
WITH days AS MATERIALIZED (
    SELECT site_id, vehicle_group, day, month(day) AS month, isodow(day) AS day_of_week, volume / aadt AS normalized
    FROM _permanent_days
    ANTI JOIN (FROM calendar WHERE major_holiday OR bridge_day) USING (day)
),
cells AS (
    SELECT
        site_id, vehicle_group, month, day_of_week, avg(normalized) AS own,
        avg(own) OVER region AS all_sites,
        (sum(own) OVER region - own) / nullif(count(*) OVER region - 1, 0) AS other_sites
    FROM days
    GROUP BY site_id, vehicle_group, month, day_of_week
    WINDOW region AS (PARTITION BY vehicle_group, month, day_of_week)
)
SELECT site_id, vehicle_group, day, month, day_of_week, normalized, all_sites, other_sites
FROM days
JOIN cells USING (site_id, vehicle_group, month, day_of_week);
