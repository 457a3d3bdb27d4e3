-- One row per rate set, pollutant, road type, member of a vehicle group (an FHWA class, or 0 for the default mix) and
-- class whose rates serve it, with its share of the member. Where none can, there is one row with the `problem`.
-- A loaded fleet of MOVES classes divides each HPMS class; one that it has no vehicles of takes the whole group's mix.
CREATE VIEW _member_weights AS
WITH members AS (
    SELECT fhwa_class, vehicle_group, hpms_class, source_types FROM _fhwa_classes
    UNION ALL
    SELECT 0, unnest(['non_commercial', 'commercial']), NULL, NULL
),
moves_fleet AS (
    SELECT vehicle_class, f.vehicle_group, hpms_class, share
    FROM fleet_mix AS f
    JOIN _source_types ON vehicle_class[:2] = source_type::VARCHAR
    WHERE share > 0
),
moves_shares AS (
    SELECT fhwa_class, vehicle_group, vehicle_class, share, coalesce(m.hpms_class = f.hpms_class, false) AS fits
    FROM members AS m
    JOIN moves_fleet AS f USING (vehicle_group)
    QUALIFY fits = bool_or(fits) OVER (PARTITION BY vehicle_group, fhwa_class)
),
shares AS (
    SELECT scheme, road_type, vehicle_group, fhwa_class, vehicle_class, share
    FROM class_crosswalk
    JOIN _fhwa_classes USING (fhwa_class)
    CROSS JOIN road_types
    UNION ALL
    SELECT scheme, road_type, vehicle_group, 0, vehicle_class, share FROM _group_defaults WHERE scheme <> 'moves'
    UNION ALL
    SELECT
        'moves', road_type, vehicle_group, fhwa_class, vehicle_class,
        share / sum(share) OVER (PARTITION BY road_type, vehicle_group, fhwa_class)
    FROM moves_shares, road_types
),
cases AS (
    SELECT s.*, road_type, fhwa_class, source_types,
        list_filter(moves_classes, lambda name: contains(source_types, name[:2])) AS fitting
    FROM _rate_schemes AS s
    JOIN members USING (vehicle_group)
    CROSS JOIN road_types
)
SELECT
    rate_set, pollutant, road_type, vehicle_group, fhwa_class, scheme,
    coalesce(one_class, shares.vehicle_class, if(scheme = 'moves' AND len(fitting) = 1, fitting[1], NULL)) AS rate_class,
    coalesce(share, 1) AS weight,
    CASE
        WHEN rate_class IS NOT NULL THEN NULL
        WHEN scheme IS DISTINCT FROM 'moves' THEN format(
            'The rate set {} has no {} rate for {} vehicles; its classes are {}. Load a rate of class {} or all.',
            rate_set, pollutant, vehicle_group, array_to_string(classes, ', '), vehicle_group
        )
        WHEN fhwa_class > 0 AND len(fitting) = 0 THEN format(
            'The rate set {} has no {} rate for FHWA class {}, which was counted. Load one for MOVES source type {}; '
            || 'or load the shares of the classes that it has with: nearroad load DB fleet FILE',
            rate_set, pollutant, fhwa_class, replace(source_types, ' ', ' or ')
        )
        ELSE format(
            'The rate set {} has {} rates for {}, and nothing says how {} vehicles divide among them. Load their '
            || 'vehicle_class and share with: nearroad load DB fleet FILE; or load the rates of just one, with --where.',
            rate_set, pollutant, array_to_string(if(fhwa_class > 0, fitting, moves_classes), ', '), vehicle_group
        )
    END AS problem
FROM cases
LEFT JOIN shares USING (scheme, road_type, vehicle_group, fhwa_class);
