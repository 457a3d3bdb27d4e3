-- Each hour takes its own factor, so a count from noon to noon is used whole.
CREATE VIEW short_count_aadt AS
WITH hours AS NOT MATERIALIZED (
    SELECT site_id, vehicle_group, local_time, year(local_time) AS year, volume
    FROM hourly_volumes
    ANTI JOIN (FROM calendar WHERE major_holiday OR bridge_day) ON day = local_time::DATE
),
years AS MATERIALIZED (FROM annual_volumes),
site_profiles AS (
    SELECT
        vehicle_group, _kind_of_hour(local_time, false) AS slot,
        avg(volume) / nullif(sum(avg(volume)) OVER (PARTITION BY site_id, vehicle_group, slot // 24), 0) AS share
    FROM hours
    SEMI JOIN (FROM years WHERE usable) USING (site_id, vehicle_group, year)
    GROUP BY site_id, vehicle_group, slot
),
profiles AS (
    SELECT vehicle_group, slot, avg(share) AS share FROM site_profiles GROUP BY ALL
),
day_factors AS (
    SELECT vehicle_group, month, day_of_week, max(all_sites) AS factor FROM _expansion_days GROUP BY ALL
),
estimates AS (
    SELECT
        site_id, h.vehicle_group, year,
        min(local_time) AS first_local_time,
        max(local_time) AS last_local_time,
        count(*) AS hours,
        sum(volume) / nullif(sum(factor * share), 0) AS aadt,
        max(day_of_week) <= 5 AS no_weekend
    FROM (FROM hours SEMI JOIN (FROM years WHERE NOT usable) USING (site_id, vehicle_group, year)) AS h
    JOIN day_factors AS d
        ON d.vehicle_group = h.vehicle_group AND month = month(local_time) AND day_of_week = isodow(local_time)
    JOIN profiles AS p ON p.vehicle_group = h.vehicle_group AND slot = _kind_of_hour(local_time, false)
    GROUP BY site_id, h.vehicle_group, year
)
SELECT
    site_id, vehicle_group, year, first_local_time, last_local_time, coalesce(hours, 0) AS hours, e.aadt,
    e.aadt / nullif(1 + p95_error, 0) AS aadt_low,
    e.aadt / nullif(1 + p05_error, 0) AS aadt_high,
    median_error
FROM (SELECT site_id, vehicle_group, year FROM years WHERE NOT usable)
LEFT JOIN estimates AS e USING (site_id, vehicle_group, year)
LEFT JOIN (SELECT * RENAME (vehicle_group AS tried_group) FROM short_count_errors)
    ON tried_group = vehicle_group AND 24 * days <= hours + 2 AND (no_weekend OR NOT weekdays_only)
QUALIFY row_number() OVER (PARTITION BY site_id, vehicle_group, year ORDER BY weekdays_only DESC, days DESC) = 1;

COMMENT ON VIEW short_count_aadt IS 'One row per site, vehicle group and year that is not usable, with AADT from what it has.
The counted vehicles are divided by the share of AADT that the permanent sites carry in the same months, weekdays and
hours. Major holidays and bridge days are left out. AADT is NULL without a permanent site, and the range without two,
or for less than 22 hours.
Source: the expansion of 23 CFR 500.204(d), without axle and growth factors.
Example: FROM short_count_aadt WHERE vehicle_group = ''total''';
COMMENT ON COLUMN short_count_aadt.hours IS 'Hours that were expanded';
COMMENT ON COLUMN short_count_aadt.aadt IS 'Estimated annual average daily traffic, vehicles a day';
COMMENT ON COLUMN short_count_aadt.aadt_low IS 'Lower end of the range that held the truth in 90% of short_count_errors'' trials';
COMMENT ON COLUMN short_count_aadt.aadt_high IS 'Its upper end';
COMMENT ON COLUMN short_count_aadt.median_error IS 'Median error of counts of this length, a fraction';
