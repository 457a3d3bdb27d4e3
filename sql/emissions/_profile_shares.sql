-- One row per profile, vehicle group and hour of a factor set, or of the set `road_type`. A profile is 'site ID',
-- 'road TYPE', or '' for the rest. A set of site factors falls back on the region's.
CREATE MACRO _profile_shares(wanted_set, first_day, last_day) AS TABLE
SELECT coalesce('site ' || site_id, '') AS profile, vehicle_group, hour_utc, local_time, share_of_aadt
FROM allocation(if(wanted_set = 'road_type', 'flat', wanted_set), first_day, last_day)
WHERE _one_of('factor set', wanted_set, _link_factor_sets()) <> 'road_type'
UNION ALL
SELECT '', vehicle_group, hour_utc, local_time, share_of_aadt
FROM allocation('regional', first_day, last_day)
WHERE wanted_set IN ('site', 'refined', 'road_type')
UNION ALL
SELECT 'road ' || road_type, vehicle_group, hour_utc, local_time, share_of_aadt
FROM road_type_allocation(first_day, last_day)
WHERE wanted_set = 'road_type'
QUALIFY bool_or(served_by <> 'regional') OVER (PARTITION BY road_type);
