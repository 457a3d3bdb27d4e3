-- One row per road type, vehicle group and FHWA class in it: its share of all vehicles, over all counted hours.
-- A group of which none was counted has one member, 0, which stands for the default mix.
CREATE VIEW _members AS
WITH counted AS (
    SELECT
        road_type, vehicle_group, fhwa_class, own_sites,
        sum(volume_veh_h) / sum(sum(volume_veh_h)) OVER (PARTITION BY road_type) AS share
    FROM _served_volumes
    GROUP BY road_type, vehicle_group, fhwa_class, own_sites
),
national AS (
    SELECT road_type, vehicle_group, sum(share) / sum(sum(share)) OVER (PARTITION BY road_type) AS share
    FROM _default_mix
    GROUP BY road_type, vehicle_group
)
SELECT
    road_type,
    vehicle_group,
    coalesce(fhwa_class, 0) AS fhwa_class,
    CASE bool_or(own_sites) OVER (PARTITION BY road_type)
        WHEN true THEN 'own_sites' WHEN false THEN 'untyped_sites' ELSE 'default'
    END AS served_by,
    if(served_by = 'default', national.share, coalesce(counted.share, 0)) AS share
FROM national
LEFT JOIN counted USING (road_type, vehicle_group);
