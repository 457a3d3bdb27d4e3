-- One row per scheme, road type, vehicle group and class: its share of the group where nothing was counted.
-- MOBILE5 has a national mix for each road type, which serves until a MOBILE6 fleet is loaded.
CREATE VIEW _group_defaults AS
WITH own AS (
    SELECT bool_or(loaded) AS own_fleet FROM fleet_mix WHERE scheme = 'mobile6'
),
shares AS (
    SELECT 'mobile5' AS scheme, road_type, vehicle_group, vehicle_class, share FROM _default_mix, own WHERE NOT own_fleet
    UNION ALL
    SELECT c.scheme, road_type, c.vehicle_group, c.vehicle_class, share * fraction
    FROM fleet_mix AS f
    JOIN _mobile_classes AS c ON mobile6_class = f.vehicle_class
    CROSS JOIN road_types
    CROSS JOIN own
    WHERE own_fleet OR c.scheme <> 'mobile5'
    UNION ALL
    SELECT scheme, road_type, vehicle_group, vehicle_class, share FROM fleet_mix, road_types WHERE scheme = 'moves'
)
SELECT
    scheme, road_type, vehicle_group, vehicle_class,
    sum(share) / sum(sum(share)) OVER (PARTITION BY scheme, road_type, vehicle_group) AS share
FROM shares
WHERE share > 0
GROUP BY scheme, road_type, vehicle_group, vehicle_class;
