-- The id of a finished run that has kept what a question needs: summary, daily or hourly values. Or else a refusal.
CREATE MACRO _run_id(run_name, needed) AS (
    SELECT CASE
        WHEN found.run_id IS NULL THEN error(format(
            'There is no run "{}". {}',
            coalesce(run_name::VARCHAR, 'NULL'),
            coalesce('Choose from: ' || known.names || '.', 'Make one with nearroad predict.')
        ))
        WHEN needed <> 'summary' AND found.keep NOT IN (needed, 'hourly') THEN error(format(
            'This needs {0} values, and run "{1}" has none. Predict it again with --keep {0}.', needed, found.run
        ))
        ELSE found.run_id
    END
    FROM (SELECT string_agg(r.run, ', ' ORDER BY r.run) AS names FROM _runs AS r WHERE r.complete) AS known
    LEFT JOIN (FROM _runs AS r WHERE r.complete AND r.run = run_name::VARCHAR) AS found ON true
);
