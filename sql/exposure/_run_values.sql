-- A run's hourly or daily values, as `step` says.
CREATE MACRO _run_values(run_name, step) AS TABLE
WITH either AS (
    SELECT run_id, series, conc_ug_m3 FROM _run_hourly WHERE step = 'hourly'
    UNION ALL
    SELECT run_id, series, conc_ug_m3 FROM _run_daily WHERE step = 'daily'
)
SELECT series, conc_ug_m3 FROM either WHERE run_id = _run_id(run_name, _one_of('step', step, ['hourly', 'daily']));
