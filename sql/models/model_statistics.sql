CREATE VIEW model_statistics AS
SELECT model, statistic, value FROM _statistics;

COMMENT ON VIEW model_statistics IS 'One row per model and statistic of its fit.
Example: FROM model_statistics';
COMMENT ON COLUMN model_statistics.statistic IS 'Name of the statistic';
COMMENT ON COLUMN model_statistics.value IS 'Its value';
