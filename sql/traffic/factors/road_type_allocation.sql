-- A vehicle group that no site counts uses the road type's total factors.
CREATE MACRO road_type_allocation(first_day, last_day) AS TABLE
WITH chosen AS (
    SELECT
        road_type AS fold, served_by AS factor_set, NULL::VARCHAR AS site_id, vehicle_group, level, day_type,
        coalesce(month, list_position(_day_names(), day_name), hour) AS slot, factor
    FROM road_type_factors
),
served AS (
    SELECT wanted, if(bool_or(vehicle_group = wanted), wanted, 'total') AS vehicle_group
    FROM chosen, unnest(['total', 'commercial', 'non_commercial']) AS groups (wanted)
    GROUP BY wanted
)
SELECT
    fold AS road_type,
    wanted AS vehicle_group,
    hour_utc,
    local_time,
    day_factor * hour_factors[hour(local_time) + 1] AS share_of_aadt,
    factor_set AS served_by
FROM _profile_days('chosen', first_day, last_day)
JOIN served USING (vehicle_group)
JOIN clock_hours(first_day, last_day) ON local_time::DATE = day;

COMMENT ON MACRO TABLE road_type_allocation IS 'One row per road type, vehicle group and hour of any days.
As allocation, from road_type_factors. It has all six road types, or no rows if no site has a usable year.
Source: Batterman, Cook and Justin (2015), eq. 1.
Example: FROM road_type_allocation(''2030-07-04'', ''2030-07-04'') WHERE vehicle_group = ''total'' ORDER BY ALL';
-- Column share_of_aadt: The hour's vehicles over the group's AADT
-- Column served_by: road_type: its own sites made the factors; regional: all sites did
