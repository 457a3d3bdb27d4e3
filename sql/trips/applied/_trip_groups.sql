-- The lognormal distributions that make up each group of trips, with their weights. Nair and Bhat, eqs. 2, 3 and 8.
-- Trips are counted from the trip table, or for the region from the survey. A survey is too thin to count by zone, and
-- the published model has none: there the classes keep their regional shares, and `trips` is NULL.
CREATE MACRO _trip_groups(wanted, words, trips_from) AS TABLE
WITH origin AS (
    SELECT
        CASE
            WHEN trips_from IS NULL THEN EXISTS (FROM trip_table)
            WHEN _one_of('source of trips', trips_from, ['survey', 'trip_table']) = 'survey' THEN false
            WHEN EXISTS (FROM trip_table) THEN true
            ELSE error('There is no trip table. Load one with: nearroad load DB trip_table FILE')
        END AS from_table,
        _model_of('durations', wanted) = 'dallas_fort_worth' AS published,
        _is_per(words, 'zone') AS per_zone,
        _is_per(words, 'period') AS per_period,
        _is_per(words, 'purpose') AS per_purpose
),
asked AS (
    SELECT *, NOT from_table AND (per_zone OR published) AS from_shares FROM origin
),
classes AS (
    FROM _duration_classes(wanted)
),
places AS (
    FROM _duration_zones(wanted)
),
counted AS (
    FROM _table_trips(wanted, (SELECT from_table FROM asked))
    UNION ALL
    SELECT zone_id, class_id, intrazonal, sum(trips)
    FROM _fitted_trips
    WHERE model = wanted AND (SELECT NOT from_table AND NOT from_shares FROM asked)
    GROUP BY ALL
),
weighted AS (
    SELECT zone_id, class_id, intrazonal, trips, trips AS class_weight, trips AS weight FROM counted WHERE trips > 0
    UNION ALL
    SELECT
        zone_id, class_id, intrazonal, NULL,
        if(per_period AND per_purpose, 1, share) AS class_weight,
        class_weight * if(intrazonal, intrazonal_share, 1 - intrazonal_share)
    FROM places
    CROSS JOIN classes
    CROSS JOIN (VALUES (false), (true)) AS sides (intrazonal)
    CROSS JOIN (FROM asked WHERE from_shares)
    WHERE (zone_id IS NOT NULL) = (per_zone AND (SELECT count(*) > 1 FROM places)) AND class_weight > 0
)
SELECT
    if(per_zone, w.zone_id, NULL) AS zone_id,
    if(per_purpose, home_based, NULL) AS home_based,
    if(per_purpose, purpose, NULL) AS purpose,
    if(per_period, period, NULL) AS period,
    intrazonal,
    CASE
        WHEN terms IS NULL THEN error(_no_zone(w.zone_id, wanted))
        ELSE list_dot_product(if(intrazonal, intrazonal_terms, interzonal_terms), terms)
    END AS mu,
    sigma, trips, class_weight, weight, outside_range
FROM weighted AS w
JOIN classes USING (class_id)
CROSS JOIN asked
LEFT JOIN places AS p ON p.zone_id IS NOT DISTINCT FROM w.zone_id;
