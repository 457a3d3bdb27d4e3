-- One row per pollutant, road type, vehicle group, cell of _mix_cell and class whose rates serve the group, with its
-- share of the group: M of Batterman, Zhang and Kononowech (2010), eq. 2. A NULL cell stands for all of them.
CREATE MACRO _class_weights(wanted_set) AS TABLE
WITH weights AS (
    FROM _set_weights(wanted_set)
),
counted AS (
    SELECT pollutant, road_type, vehicle_group, cell, rate_class, problem, sum(share * weight) AS weight
    FROM weights
    JOIN _hourly_mix USING (road_type, vehicle_group, fhwa_class)
    WHERE scheme <> 'one'
    GROUP BY ALL
)
SELECT pollutant, road_type, vehicle_group, cell, rate_class AS vehicle_class, problem, weight
FROM counted
UNION ALL
SELECT pollutant, road_type, vehicle_group, NULL, rate_class, problem, weight
FROM weights
ANTI JOIN counted USING (pollutant, road_type, vehicle_group)
WHERE fhwa_class = 0;
