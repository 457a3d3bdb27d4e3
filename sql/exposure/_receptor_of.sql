-- The receptor, or a refusal if the run does not have it.
CREATE MACRO _receptor_of(run_name, receptor) AS CASE
    WHEN receptor::VARCHAR IN (SELECT s.receptor_id FROM _run_series AS s WHERE s.run_id = _run_id(run_name, 'summary'))
        THEN receptor::VARCHAR
    WHEN _run_id(run_name, 'summary') IS NOT NULL THEN error(format(
        'Run "{}" has no receptor "{}". See receptor_summary.', run_name::VARCHAR, coalesce(receptor::VARCHAR, 'NULL')
    ))
END;
