-- Each year is cut into blocks of each length, and every block with nine days in ten at a permanent site is one trial.
CREATE VIEW short_count_errors AS
WITH trials AS (
    SELECT
        site_id, vehicle_group, days,
        max(day_of_week) <= 5 AS weekdays_only,
        sum(normalized) / nullif(sum(other_sites), 0) AS ratio
    FROM _expansion_days
    CROSS JOIN unnest([1, 2, 3, 7, 14, 28, 91, 182]) AS lengths (days)
    GROUP BY site_id, vehicle_group, days, year(day), (dayofyear(day) - 1) // days
    HAVING count(other_sites) = count(*) AND count(*) >= 0.9 * days
)
SELECT
    vehicle_group, days, weekdays_only,
    count(DISTINCT site_id) AS sites,
    count(ratio) AS trials,
    median(abs(ratio - 1)) AS median_error,
    quantile_cont(ratio, 0.05) - 1 AS p05_error,
    quantile_cont(ratio, 0.95) - 1 AS p95_error
FROM trials
GROUP BY ALL;

COMMENT ON VIEW short_count_errors IS 'One row per vehicle group and length of count: how far off its AADT would be.
Each permanent site is hidden in turn, but for a few days, which the other sites'' factors expand. It needs two sites.
Source: measured on the counts loaded.
Example: FROM short_count_errors WHERE vehicle_group = ''total'' ORDER BY days, weekdays_only';
COMMENT ON COLUMN short_count_errors.days IS 'Length of the count: 1, 2, 3, 7, 14, 28, 91 or 182 days';
COMMENT ON COLUMN short_count_errors.weekdays_only IS 'Whether the count has no Saturday or Sunday';
COMMENT ON COLUMN short_count_errors.sites IS 'Sites that it was measured on';
COMMENT ON COLUMN short_count_errors.trials IS 'Short counts that were tried';
COMMENT ON COLUMN short_count_errors.median_error IS 'Median of |estimate - true| / true, a fraction';
COMMENT ON COLUMN short_count_errors.p05_error IS '5th percentile of (estimate - true) / true';
COMMENT ON COLUMN short_count_errors.p95_error IS '95th percentile of (estimate - true) / true';
