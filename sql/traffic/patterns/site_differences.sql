-- Rounding keeps equal days tied, in whatever order they were summed.
CREATE VIEW site_differences AS
WITH days AS (
    SELECT
        site_id, vehicle_group, day,
        volume / aadt AS x,
        (sum(x) OVER region - x) / nullif(count(*) OVER region - 1, 0) AS y
    FROM _permanent_days
    WINDOW region AS (PARTITION BY vehicle_group, day)
),
pairs AS (
    SELECT site_id, vehicle_group, unnest([day_type, 'all']) AS day_type, round(x, 10) AS x, round(y, 10) AS y
    FROM days
    JOIN calendar USING (day)
    WHERE y IS NOT NULL
)
FROM _sample_tests('pairs');

COMMENT ON VIEW site_differences IS 'One row per site, vehicle group and day type: its days against the other sites'' mean.
The values are daily volumes over AADT, in usable years. Over all days both means are near 1, so read t and U by day
type. Successive days are not independent, which makes the p-values too small. compare_sites sets one site against another.
Source: Batterman, Cook and Justin (2015), section 2.4.
Example: FROM site_differences WHERE vehicle_group = ''total'' AND day_type = ''sunday'' ORDER BY t_p_value';
COMMENT ON COLUMN site_differences.day_type IS 'weekday, saturday, sunday, holiday or all';
COMMENT ON COLUMN site_differences.days IS 'Days that both sides have complete; at least 3';
COMMENT ON COLUMN site_differences.mean IS 'The site''s mean day over its AADT';
COMMENT ON COLUMN site_differences.other_mean IS 'The same for the other side, on the same days';
COMMENT ON COLUMN site_differences.t_statistic IS 'Welch''s t of the two means';
COMMENT ON COLUMN site_differences.t_p_value IS 'Two-sided p-value of t';
COMMENT ON COLUMN site_differences.u_statistic IS 'Mann-Whitney U: the pairs of days in which the site''s is the higher';
COMMENT ON COLUMN site_differences.u_p_value IS 'Two-sided p-value of U, by the normal approximation';
COMMENT ON COLUMN site_differences.spearman_r IS 'Spearman''s rank correlation of the two, day by day';
COMMENT ON COLUMN site_differences.spearman_p_value IS 'Two-sided p-value of the correlation';
