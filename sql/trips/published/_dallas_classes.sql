-- The published model's classes of trip, in the form of _fitted_classes.
-- The paper does not print the broad purposes' shares. They follow from its 14,294 home-based and 2,940 intrazonal trips
-- of 19,455, the shares of work in Table 1, and that of non-home-based work in Table 6.
CREATE VIEW _dallas_classes AS
WITH totals AS (
    SELECT
        1 - 14294 / 19455 AS non_home_based,
        (2940 * 0.120 + 16515 * 0.223) / 19455 - non_home_based * sum(share) AS home_based_work
    FROM published_trip_splits
    WHERE NOT home_based AND purpose = 'work'
),
effects AS (
    SELECT s.*, sum(estimate) FILTER (t.intrazonal IS NULL) AS interzonal, sum(estimate) AS intrazonal
    FROM published_trip_splits AS s
    JOIN _dallas_terms AS t
        ON t.attribute IS NULL
        AND coalesce(t.home_based = s.home_based, true)
        AND coalesce(list_contains(string_split(purposes, ' '), purpose), true)
        AND coalesce(list_contains(string_split(periods, ' '), period), true)
    GROUP BY ALL
)
SELECT
    'dallas_fort_worth' AS model,
    row_number() OVER (ORDER BY home_based, purpose, period) AS class_id,
    home_based,
    purpose,
    period,
    share / sum(share) OVER (PARTITION BY broad_purpose) * CASE broad_purpose
        WHEN 'non_home_based' THEN non_home_based
        WHEN 'home_based_work' THEN home_based_work
        ELSE 1 - non_home_based - home_based_work
    END AS share,
    (SELECT value FROM model_statistics WHERE model = 'dallas_fort_worth' AND statistic = 'sigma') AS sigma,
    [interzonal, 1] AS interzonal_terms,
    [intrazonal, 1] AS intrazonal_terms
FROM effects
CROSS JOIN totals;
