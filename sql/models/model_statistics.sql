CREATE VIEW model_statistics AS
SELECT model, statistic, value FROM _statistics
UNION ALL
-- Nair and Bhat, Table 3 and section 7.
SELECT 'dallas_fort_worth', statistic, value::DOUBLE
FROM (
    VALUES ('observations', 19455), ('sigma', 0.754), ('r_squared', 0.198), ('adjusted_r_squared', 0.198),
    ('f_statistic', 229.05), ('lilliefors_published', 0.028), ('net_performance', 3.89)
) AS printed (statistic, value);

COMMENT ON VIEW model_statistics IS 'One row per model and statistic of its fit.
Example: FROM model_statistics';
COMMENT ON COLUMN model_statistics.statistic IS 'Name of the statistic';
COMMENT ON COLUMN model_statistics.value IS 'Its value';
