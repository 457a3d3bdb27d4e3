-- The rows of _class_volumes that serve each road type: those of its own sites, or else of the sites without a type.
-- Another road type's never do, as the national mix is likely to be nearer. A class that was never seen has no rows.
CREATE VIEW _served_volumes AS
WITH seen AS (
    FROM _class_volumes QUALIFY sum(volume_veh_h) OVER (PARTITION BY road_type, fhwa_class) > 0
),
serving AS (
    SELECT t.road_type, own.road_type AS counted_type
    FROM road_types AS t
    LEFT JOIN (SELECT DISTINCT road_type FROM seen) AS own ON own.road_type = t.road_type
)
SELECT
    serving.road_type, counted_type IS NOT NULL AS own_sites,
    month, day_name, hour, fhwa_class, vehicle_group, volume_veh_h
FROM serving
JOIN seen ON seen.road_type IS NOT DISTINCT FROM counted_type
JOIN _fhwa_classes USING (fhwa_class);
