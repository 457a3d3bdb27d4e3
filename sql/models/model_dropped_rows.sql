CREATE VIEW model_dropped_rows AS
SELECT model, reason, dropped_rows FROM _dropped_rows;

COMMENT ON VIEW model_dropped_rows IS 'One row per model and reason for leaving rows out of its fit.
A row counts under the first reason that it meets.
Example: FROM model_dropped_rows';
COMMENT ON COLUMN model_dropped_rows.reason IS 'Why the rows were left out';
COMMENT ON COLUMN model_dropped_rows.dropped_rows IS 'How many were';
