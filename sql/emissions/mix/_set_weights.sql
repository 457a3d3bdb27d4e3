-- The rows of _member_weights for one rate set, or a refusal if there is no such set.
CREATE MACRO _set_weights(wanted_set) AS TABLE
WITH chosen AS (
    SELECT _one_of('rate set', wanted_set, (SELECT list(DISTINCT t.rate_set) FROM _rate_table AS t)) AS name
)
SELECT pollutant, road_type, vehicle_group, fhwa_class, scheme, rate_class, weight, problem
FROM _member_weights AS w
JOIN chosen ON w.rate_set = name;
