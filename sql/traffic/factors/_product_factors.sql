-- The factor sets that are a product of month, day and hour, given the named table of counted days: one row per set,
-- site (NULL for all), vehicle group and cell.
-- Each set is named by a constant, here and wherever sets are united, so that a filter drops the others unworked.
CREATE MACRO _product_factors(counted_days) AS TABLE
WITH all_years AS (SELECT 0 AS fold, * FROM _year_factors(counted_days)),
pooled AS (SELECT * EXCLUDE (fold) FROM _pooled_factors('all_years'))
SELECT 'site' AS factor_set, * FROM pooled WHERE site_id IS NOT NULL
UNION ALL
SELECT 'regional', * FROM pooled WHERE site_id IS NULL
UNION ALL
FROM _standard_factors;
