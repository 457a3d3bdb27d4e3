-- A set or site without factors for a vehicle group uses its total ones.
CREATE MACRO allocation(factor_set, first_day, last_day) AS TABLE
WITH chosen AS (
    SELECT 0 AS fold, f.* FROM _factors AS f WHERE f.factor_set = _one_of('factor set', factor_set, _factor_sets())
),
served AS (
    SELECT site_id, wanted, if(list_contains(list(DISTINCT vehicle_group), wanted), wanted, 'total') AS vehicle_group
    FROM chosen, unnest(['total', 'commercial', 'non_commercial']) AS groups (wanted)
    GROUP BY site_id, wanted
),
hours AS (
    SELECT hour_utc, local_time, month(day) AS month, isodow(day) AS day_of_week, major_holiday
    FROM clock_hours(first_day, last_day)
    JOIN calendar ON day = local_time::DATE
)
SELECT
    p.site_id,
    wanted AS vehicle_group,
    hour_utc,
    local_time,
    day_factor * hour_factors[hour(local_time) + 1] AS share_of_aadt
FROM _day_profiles('chosen') AS p
JOIN served ON served.site_id IS NOT DISTINCT FROM p.site_id AND served.vehicle_group = p.vehicle_group
JOIN hours USING (month, day_of_week, major_holiday);

COMMENT ON MACRO TABLE allocation IS 'One row per site, vehicle group and hour of any days, future ones too.
share_of_aadt times the group''s AADT is the hour''s volume. site_id is NULL where the set serves every site.
Source: Batterman, Cook and Justin (2015), eq. 1.
Example: FROM allocation(''detroit'', ''2030-07-04'', ''2030-07-04'') WHERE vehicle_group = ''total'' ORDER BY hour_utc';
-- Column share_of_aadt: The hour's vehicles over the group's AADT
