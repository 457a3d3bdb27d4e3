-- One row per part of a link and hour: its volumes and its speed under load. A link whose commercial AADT was not
-- loaded takes the counted share of trucks in each hour, where its road type has one.
-- The speed is the SQL twin of udfs.bpr_speed_mph, for clients without the package. A test holds the two equal.
CREATE MACRO _part_traffic(wanted_set, first_day, last_day) AS TABLE
WITH shares AS (
    FROM _link_shares(wanted_set, first_day, last_day) JOIN _mix_hours(first_day, last_day) USING (hour_utc, local_time)
),
profiles AS (
    SELECT DISTINCT profile FROM shares
),
profiled AS (
    SELECT
        links.*,
        CASE
            WHEN 'site ' || links.site_id IN (FROM profiles) THEN 'site ' || links.site_id
            WHEN 'road ' || links.road_type IN (FROM profiles) THEN 'road ' || links.road_type
            ELSE ''
        END AS profile,
        roads.commercial_aadt IS NULL AS lacks_trucks
    FROM links
    JOIN roads USING (link_id, part)
    WHERE CASE
        WHEN first_day::DATE > last_day::DATE OR EXISTS (FROM profiles) THEN true ELSE error(_no_factors(wanted_set))
    END
)
SELECT
    link_id, part, road_type, length_m, hour_utc, local_time, season, cell,
    aadt * total_share AS total_veh_h,
    coalesce(if(lacks_trucks, total_veh_h * truck_share, NULL), commercial_aadt * commercial_share) AS commercial_veh_h,
    greatest(total_veh_h - commercial_veh_h, 0) AS non_commercial_veh_h,
    free_flow_mph / (1 + alpha * (total_veh_h / capacity_veh_h) ** beta) AS speed_mph
FROM profiled
JOIN shares USING (profile)
LEFT JOIN _truck_shares USING (road_type, cell);
