-- One row per rate set, pollutant and vehicle group: the scheme of classes whose rates serve it, or 'one' with the one
-- class that does. A group takes its own rates; or else those of MOBILE classes, in the scheme that names most of the
-- set's; or else those of MOVES classes; or else those for all vehicles. Failing all, its scheme is NULL.
CREATE VIEW _rate_schemes AS
WITH present AS (
    SELECT DISTINCT rate_set, pollutant, vehicle_class FROM _rate_table
),
wanted AS (
    SELECT rate_set, pollutant, vehicle_group, list(vehicle_class ORDER BY vehicle_class) AS classes
    FROM present, unnest(['non_commercial', 'commercial']) AS groups (vehicle_group)
    GROUP BY ALL
),
mobile AS (
    SELECT rate_set, pollutant, scheme, list(DISTINCT vehicle_group) AS groups
    FROM present
    JOIN _mobile_classes USING (vehicle_class)
    GROUP BY rate_set, pollutant, scheme
    QUALIFY row_number() OVER (PARTITION BY rate_set, pollutant ORDER BY count(DISTINCT vehicle_class) DESC, scheme) = 1
),
moves AS (
    SELECT rate_set, pollutant, vehicle_group, list(vehicle_class ORDER BY vehicle_class) AS moves_classes
    FROM present
    JOIN _source_types ON vehicle_class[:2] = source_type::VARCHAR
    GROUP BY ALL
),
moves_fleet AS (
    SELECT DISTINCT vehicle_group, true AS has_fleet FROM fleet_mix WHERE scheme = 'moves' AND share > 0
)
SELECT
    rate_set, pollutant, vehicle_group, classes, moves_classes, coalesce(has_fleet, false) AS has_fleet,
    CASE
        WHEN list_contains(classes, vehicle_group) THEN vehicle_group
        WHEN list_contains(groups, vehicle_group) OR len(moves_classes) > 1 THEN NULL
        WHEN len(moves_classes) = 1 THEN if(has_fleet, NULL, moves_classes[1])
        WHEN list_contains(classes, 'all') THEN 'all'
    END AS one_class,
    CASE
        WHEN one_class IS NOT NULL THEN 'one'
        WHEN list_contains(groups, vehicle_group) THEN mobile.scheme
        WHEN moves_classes IS NOT NULL THEN 'moves'
    END AS scheme
FROM wanted
LEFT JOIN mobile USING (rate_set, pollutant)
LEFT JOIN moves USING (rate_set, pollutant, vehicle_group)
LEFT JOIN moves_fleet USING (vehicle_group);
