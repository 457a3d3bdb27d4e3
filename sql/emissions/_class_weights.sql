-- One row per rate set, pollutant, road type and class whose rates serve a vehicle group, with its share of the group.
-- A group takes its own rates; or else those of its MOBILE5 classes, in the national mix; or else those of the one
-- MOVES class that belongs to it; or else those for all vehicles.
CREATE VIEW _class_weights AS
WITH present AS (
    SELECT DISTINCT rate_set, pollutant, vehicle_class FROM _rate_table
),
groups AS (
    SELECT unnest(['non_commercial', 'commercial']) AS vehicle_group
),
moves AS (
    SELECT *, if(vehicle_class < '4', 'non_commercial', 'commercial') AS vehicle_group
    FROM present
    WHERE vehicle_class SIMILAR TO '\d\d_\d'
    QUALIFY count(*) OVER (PARTITION BY rate_set, pollutant, vehicle_group) = 1
),
candidates AS (
    SELECT rate_set, pollutant, road_type, vehicle_group, vehicle_class, 1.0::DOUBLE AS weight,
        if(vehicle_class = 'all', 4, 1) AS preference
    FROM present, road_types, groups
    WHERE vehicle_class IN (vehicle_group, 'all')
    UNION ALL
    SELECT rate_set, pollutant, road_type, vehicle_group, vehicle_class,
        share / sum(share) OVER (PARTITION BY rate_set, pollutant, road_type, vehicle_group), 2
    FROM _default_mix
    JOIN (
        SELECT DISTINCT rate_set, pollutant, vehicle_group FROM present JOIN _default_mix USING (vehicle_class)
    ) USING (vehicle_group)
    WHERE share > 0
    UNION ALL
    SELECT rate_set, pollutant, road_type, vehicle_group, vehicle_class, 1, 3
    FROM moves, road_types
)
SELECT * EXCLUDE (preference)
FROM candidates
QUALIFY rank() OVER (PARTITION BY rate_set, pollutant, road_type, vehicle_group ORDER BY preference) = 1;
