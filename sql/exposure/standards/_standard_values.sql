-- One row per pollutant, receptor, year and basis of a standard that the run has kept the values for: how many values
-- there are, and the highest of them in falling order. No standard looks beyond the 36th.
CREATE MACRO _standard_values(run_name) AS TABLE
WITH chosen AS (
    SELECT run_id, series, pollutant, receptor_id FROM _run_series WHERE run_id = _run_id(run_name, 'summary')
),
by_hour AS NOT MATERIALIZED (
    SELECT pollutant, receptor_id, local_time::DATE AS day, conc_ug_m3
    FROM _run_hourly
    JOIN chosen USING (run_id, series)
    JOIN _run_hours USING (run_id, hour_utc)
),
by_8_hours AS (
    SELECT
        pollutant, receptor_id, local_time::DATE AS day, conc_ug_m3,
        max(conc_ug_m3) OVER (
            PARTITION BY pollutant, receptor_id, year(local_time) ORDER BY hour_utc
            RANGE BETWEEN UNBOUNDED PRECEDING AND INTERVAL 8 HOURS PRECEDING
        ) AS highest_before
    FROM _running_hours((SELECT run_id FROM _runs WHERE run_id = _run_id(run_name, 'summary') AND keep = 'hourly'), 8, 0.75)
    WHERE _pollutant_key(pollutant) = 'CO'
),
candidates AS (
    SELECT pollutant, receptor_id, make_date(year, 1, 1) AS day, 'year' AS basis, conc_ug_m3
    FROM _run_years JOIN chosen USING (run_id, series)
    UNION ALL
    SELECT pollutant, receptor_id, day, 'day', conc_ug_m3 FROM _run_daily JOIN chosen USING (run_id, series)
    UNION ALL
    SELECT pollutant, receptor_id, day, 'hour', conc_ug_m3 FROM by_hour
    UNION ALL
    SELECT pollutant, receptor_id, day, 'daily_max_hour', max(conc_ug_m3) FROM by_hour GROUP BY ALL
    UNION ALL
    SELECT pollutant, receptor_id, day, '8_hours', conc_ug_m3 FROM by_8_hours
    UNION ALL
    -- The highest level that two means reach without overlapping.
    SELECT pollutant, receptor_id, day, 'separate_8_hours', least(conc_ug_m3, highest_before)
    FROM by_8_hours WHERE highest_before IS NOT NULL
)
SELECT pollutant, receptor_id, year(day) AS year, basis, count(*) AS samples, max(conc_ug_m3, 36) AS falling
FROM candidates
GROUP BY ALL;
