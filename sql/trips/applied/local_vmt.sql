CREATE MACRO local_vmt(model_name, per := [], speed_mph := 20, trips_from := NULL) AS TABLE
WITH parts AS (
    SELECT *, exp(mu + sigma * sigma / 2) AS minutes, exp(2 * mu + 2 * sigma * sigma) AS squared
    FROM _trip_groups(model_name, per, trips_from)
    WHERE CASE
        WHEN NOT coalesce(speed_mph > 0, false) THEN error('speed_mph must be above zero.')
        WHEN NOT EXISTS (FROM _duration_classes(model_name) WHERE interzonal_terms <> intrazonal_terms)
            THEN error(format('"{}" does not tell intrazonal trips from others. Fit it with the term intrazonal.', model_name))
        ELSE intrazonal
    END
)
SELECT
    zone_id, home_based, purpose, period,
    weighted_avg(minutes, class_weight) AS mean_min,
    weighted_avg(squared, class_weight) - mean_min ** 2 AS variance_min2,
    mean_min / 60 * speed_mph AS mean_length_mile,
    sum(trips) AS intrazonal_trips,
    intrazonal_trips * mean_length_mile AS vmt,
    bool_or(outside_range) AS outside_range
FROM parts
GROUP BY zone_id, home_based, purpose, period
ORDER BY zone_id, home_based, purpose, period;

COMMENT ON MACRO TABLE local_vmt IS 'Vehicle miles on local roads, which are those of intrazonal trips, for the region or for each group.
A trip table''s broad purposes and periods are split as the model''s survey is. per and trips_from are as in trip_bins.
Source: Nair and Bhat, eqs. 13 and 14, and section 6.
Example: FROM local_vmt(''dallas_fort_worth'', per := [''period''], speed_mph := 20)';
-- Column variance_min2: Variance of the duration, minutes squared
-- Column mean_length_mile: Mean length of an intrazonal trip, miles
