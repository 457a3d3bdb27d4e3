-- One row per part of a link and hour: its volumes and its speed under load.
-- The speed is the SQL twin of udfs.bpr_speed_mph, for clients without the package. A test holds the two equal.
CREATE MACRO _part_traffic(wanted_set, first_day, last_day) AS TABLE
WITH shares AS (
    FROM _link_shares(wanted_set, first_day, last_day)
),
profiled AS (
    SELECT *, if(site_id IN (SELECT profile FROM shares), site_id, '') AS profile
    FROM links
    WHERE CASE
        WHEN first_day::DATE > last_day::DATE OR EXISTS (FROM shares) THEN true
        ELSE error(format('The factor set "{}" is empty: no site has a usable year. See factor_status.', wanted_set))
    END
)
SELECT
    link_id, part, road_type, length_m, hour_utc, local_time,
    aadt * total_share AS total_veh_h,
    commercial_aadt * commercial_share AS commercial_veh_h,
    greatest(total_veh_h - commercial_veh_h, 0) AS non_commercial_veh_h,
    free_flow_mph / (1 + alpha * (total_veh_h / capacity_veh_h) ** beta) AS speed_mph
FROM profiled
JOIN shares USING (profile);
