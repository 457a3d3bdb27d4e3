-- One row per kind of trip in the trip table and class of a model: the class's part of those trips, which is its share
-- among the surveyed trips of that kind; or the problem, if no class is of that kind. Nair and Bhat, section 6.
CREATE MACRO _table_splits(wanted) AS TABLE
WITH classes AS (
    SELECT
        class_id, home_based, purpose, period, broad_period, share,
        count(home_based) OVER () > 0 AS knows_home,
        list_distinct(list(purpose) OVER ()) AS purposes,
        list_distinct(list(period) OVER ()) AS periods
    FROM _duration_classes(wanted)
    LEFT JOIN trip_periods USING (period)
),
pairs AS (
    SELECT
        kind, class_id, share, purposes, periods,
        coalesce(
            (kind.home_based IS NULL OR NOT knows_home OR home_based = kind.home_based)
            AND (kind.period IS NULL OR periods = [] OR kind.period IN (period, broad_period))
            AND CASE
                WHEN kind.purpose IS NULL THEN true
                WHEN list_contains(purposes, kind.purpose) THEN purpose = kind.purpose
                WHEN kind.purpose = 'non_home_based' AND knows_home THEN NOT home_based
                WHEN kind.purpose IN ('home_based_work', 'home_based_other') AND knows_home
                    THEN home_based AND (purposes = [] OR (purpose = 'work') = (kind.purpose = 'home_based_work'))
                ELSE purposes = []
            END,
            false
        ) AS fits
    FROM (SELECT DISTINCT {'home_based': home_based, 'purpose': purpose, 'period': period} AS kind FROM trip_table)
    CROSS JOIN classes
)
SELECT
    kind, class_id,
    if(fits, coalesce(share / nullif(sum(share) FILTER (fits) OVER own, 0), 1 / count_if(fits) OVER own), 0) AS part,
    CASE WHEN NOT bool_or(fits) OVER own THEN format(
        'The trip table has purpose {} and period {}, which match no trips of "{}". Its purposes are {} and its '
        || 'periods {}; a broad purpose needs home_based among the trips. Load the table with those words.',
        coalesce(kind.purpose, 'any'), coalesce(kind.period, 'any'), wanted, list_sort(purposes), list_sort(periods)
    ) END AS problem
FROM pairs
WINDOW own AS (PARTITION BY kind);
