-- A day that is both a holiday and a bridge, such as the Friday after Thanksgiving, is listed as the holiday.
CREATE VIEW holiday_effects AS
WITH holiday_days AS MATERIALIZED (
    SELECT day, holiday, major_holiday FROM calendar WHERE holiday IS NOT NULL
),
occasions AS (
    SELECT *, false AS bridge_day FROM holiday_days
    UNION ALL
    SELECT b.*, true
    FROM (
        SELECT day + if(isodow(day) = 2, -1, 1) AS day, holiday, major_holiday
        FROM holiday_days
        WHERE isodow(day) IN (2, 4)
    ) AS b
    ANTI JOIN holiday_days USING (day)
),
by_site AS MATERIALIZED (
    SELECT
        site_id, vehicle_group, holiday, bridge_day,
        bool_or(major_holiday) AS major_holiday, min(day) AS first_day, 1::BIGINT AS sites, count(*) AS days,
        avg(n.adjusted) AS adjusted, stddev_samp(n.adjusted) AS adjusted_sd, median(n.adjusted) AS adjusted_median
    FROM normalized_volumes AS n
    JOIN occasions USING (day)
    WHERE n.adjusted IS NOT NULL
    GROUP BY site_id, vehicle_group, holiday, bridge_day
)
FROM by_site
UNION ALL
SELECT
    NULL, vehicle_group, holiday, bridge_day, bool_or(major_holiday), min(first_day), count(*), sum(days)::BIGINT,
    avg(adjusted), stddev_samp(adjusted), median(adjusted)
FROM by_site
GROUP BY vehicle_group, holiday, bridge_day;

COMMENT ON VIEW holiday_effects IS 'One row per site, vehicle group and holiday or its bridge day, against ordinary days.
A row without a site_id is the region''s: its mean, deviation and median are over the sites'' means.
Source: Batterman, Cook and Justin (2015), section 3.5 and Table 2.
Example: FROM holiday_effects WHERE site_id IS NULL AND vehicle_group = ''total'' ORDER BY first_day';
COMMENT ON COLUMN holiday_effects.bridge_day IS 'Whether the row is for the day between the holiday and the weekend';
COMMENT ON COLUMN holiday_effects.first_day IS 'The earliest of the days';
COMMENT ON COLUMN holiday_effects.sites IS 'Sites that it rests on';
COMMENT ON COLUMN holiday_effects.days IS 'Complete site-days that it rests on';
COMMENT ON COLUMN holiday_effects.adjusted IS 'Mean of volume over that of the same weekday in the six weeks around';
COMMENT ON COLUMN holiday_effects.adjusted_sd IS 'Its standard deviation over the years, or over the sites';
COMMENT ON COLUMN holiday_effects.adjusted_median IS 'Its median, which a faulty site does not move';
