-- Eq. 1's three factors multiplied, from the named table of factors: one row per profile, month and kind of day, with
-- the 24 hourly shares as a list. `holiday` days of a set without holiday factors get their weekday's.
-- A profile is one `fold`, factor_set, site_id and vehicle_group. Batterman, Cook and Justin (2015), eq. 1.
CREATE MACRO _day_profiles(factors) AS TABLE
WITH profiles AS (
    SELECT
        fold, factor_set, site_id, vehicle_group,
        list(factor ORDER BY slot) FILTER (level = 'month') AS months,
        list(factor ORDER BY slot) FILTER (level = 'day') AS days,
        list(factor ORDER BY slot) FILTER (day_type = 'weekday') AS weekday,
        list(factor ORDER BY slot) FILTER (day_type = 'saturday') AS saturday,
        list(factor ORDER BY slot) FILTER (day_type = 'sunday') AS sunday,
        list(factor ORDER BY slot) FILTER (day_type = 'holiday') AS holidays
    FROM query_table(factors)
    GROUP BY ALL
),
kinds_of_day AS (
    SELECT month, day_of_week, major_holiday
    FROM range(1, 13) AS m (month), range(1, 8) AS d (day_of_week), unnest([false, true]) AS h (major_holiday)
)
SELECT
    fold, factor_set, site_id, vehicle_group, month, day_of_week, major_holiday,
    months[month] * coalesce(if(major_holiday, days[8], NULL), days[day_of_week]) AS day_factor,
    CASE
        WHEN major_holiday AND holidays IS NOT NULL THEN holidays
        WHEN day_of_week = 6 THEN saturday
        WHEN day_of_week = 7 THEN sunday
        ELSE weekday
    END AS hour_factors
FROM profiles, kinds_of_day;
