CREATE VIEW model_coefficients AS
SELECT model, term, estimate, std_error FROM _coefficients;

COMMENT ON VIEW model_coefficients IS 'One row per model and term.
Example: FROM model_coefficients';
COMMENT ON COLUMN model_coefficients.model IS 'Name of the model';
COMMENT ON COLUMN model_coefficients.term IS 'The term, named as in the formula';
COMMENT ON COLUMN model_coefficients.estimate IS 'Its coefficient';
COMMENT ON COLUMN model_coefficients.std_error IS 'Standard error of the coefficient';
