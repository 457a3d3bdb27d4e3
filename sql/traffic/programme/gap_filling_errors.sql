-- One week in 19, one day in 29 and one hour in 53 are hidden, at other times from one site to the next.
CREATE MACRO gap_filling_errors(wanted_group) AS TABLE
WITH numbered AS (
    SELECT site_id, row_number() OVER (ORDER BY site_id) AS number FROM (SELECT DISTINCT site_id FROM counts)
),
marked AS MATERIALIZED (
    SELECT
        site_id, vehicle_group, hour_utc, local_time, volume,
        CASE
            WHEN ((local_time::DATE - DATE '1950-01-02') // 7 + 7 * number) % 19 = 0 THEN 168
            WHEN (local_time::DATE - DATE '1950-01-02' + 11 * number) % 29 = 0 THEN 24
            WHEN (date_diff('hour', TIMESTAMP '1949-01-01', hour_utc) + 13 * number) % 53 = 0 THEN 1
        END AS gap_hours
    FROM hourly_volumes
    JOIN numbered USING (site_id)
    WHERE vehicle_group = _one_of('vehicle group', wanted_group, ['total', 'commercial'])
),
shown AS NOT MATERIALIZED (FROM marked WHERE gap_hours IS NULL),
hidden AS (
    FROM marked
    WHERE gap_hours IS NOT NULL AND (site_id, year(local_time)) IN (
        SELECT (site_id, year(local_time)) FROM marked GROUP BY ALL HAVING count(*) >= 28 * 24
    )
)
SELECT
    gap_hours,
    count(DISTINCT site_id) AS sites,
    count(*) AS hours,
    median(abs(filled_veh_h - volume) / nullif(volume, 0)) AS mrab,
    avg((abs(filled_veh_h - volume) / nullif(volume, 0) <= 0.25)::INTEGER) AS within_25,
    sum(filled_veh_h) / nullif(sum(volume), 0) - 1 AS bias
FROM _filling('shown', 'hidden')
WHERE filled_veh_h IS NOT NULL
GROUP BY gap_hours;

COMMENT ON MACRO TABLE gap_filling_errors IS 'One row per length of gap: how near filled_volumes comes, for total or commercial.
About a tenth of the counted hours are hidden and filled from the rest. Nothing of a hidden hour enters any estimate.
Source: measured on the counts loaded.
Example: FROM gap_filling_errors(''total'') ORDER BY gap_hours';
-- Column gap_hours: Length of the hidden stretch: 1, 24 or 168 hours
-- Column sites: Sites that it was measured on
-- Column hours: Hours hidden and filled
-- Column mrab: Median of |filled - counted| / counted, a fraction
-- Column within_25: Fraction of the hours with traffic that are filled within 25%
-- Column bias: All filled vehicles over all counted ones, less 1
