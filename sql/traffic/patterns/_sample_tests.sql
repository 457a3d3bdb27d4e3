-- Welch's t, Mann and Whitney's U and Spearman's r of columns x and y of the named table, for each site_id,
-- vehicle_group and day_type. Ties take their mean rank. U's p-value is the normal one, corrected for ties and continuity.
CREATE MACRO _sample_tests(pairs) AS TABLE
WITH paired AS (
    SELECT
        site_id, vehicle_group, day_type, x, y,
        rank() OVER by_x + count(*) OVER by_x AS x_rank,
        rank() OVER by_y + count(*) OVER by_y AS y_rank
    FROM query_table(pairs)
    WINDOW by_x AS (PARTITION BY site_id, vehicle_group, day_type ORDER BY x),
        by_y AS (PARTITION BY site_id, vehicle_group, day_type ORDER BY y)
),
pooled AS (
    SELECT *, rank() OVER by_value AS lowest, count(*) OVER by_value AS highest
    FROM (SELECT *, unnest([true, false]) AS own, unnest([x, y]) AS value FROM paired)
    WINDOW by_value AS (PARTITION BY site_id, vehicle_group, day_type ORDER BY value)
),
sums AS (
    SELECT
        site_id, vehicle_group, day_type,
        count(*) // 2 AS days,
        avg(x) AS mean,
        avg(y) AS other_mean,
        var_samp(x) FILTER (own) AS x_variance,
        var_samp(y) FILTER (own) AS y_variance,
        sum(lowest + highest) FILTER (own) / 2 - days * (days + 1) / 2 AS u_statistic,
        sum((highest - lowest + 1) ** 2 - 1) AS ties,
        CASE WHEN min(x) < max(x) AND min(y) < max(y) THEN corr(x_rank, y_rank) END AS spearman_r
    FROM pooled
    GROUP BY site_id, vehicle_group, day_type
    HAVING days >= 3
),
scores AS (
    SELECT
        *,
        (mean - other_mean) / nullif(sqrt((x_variance + y_variance) / days), 0) AS t_statistic,
        (days - 1) * (x_variance + y_variance) ** 2 / nullif(x_variance ** 2 + y_variance ** 2, 0) AS t_df,
        greatest(abs(u_statistic - days ** 2 / 2) - 0.5, 0)
            / nullif(sqrt(greatest(days ** 2 / 12 * (2 * days + 1 - ties / (2 * days * (2 * days - 1))), 0)), 0) AS u_z,
        spearman_r * sqrt((days - 2) / greatest(1 - spearman_r ** 2, 1e-300)) AS spearman_t
    FROM sums
)
SELECT
    site_id, vehicle_group, day_type, days, mean, other_mean,
    t_statistic, _t_tail(t_statistic, t_df) AS t_p_value,
    u_statistic, _t_tail(u_z, 1e6) AS u_p_value,
    spearman_r, _t_tail(spearman_t, days - 2) AS spearman_p_value
FROM scores;
