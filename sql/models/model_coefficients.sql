CREATE VIEW model_coefficients AS
SELECT model, term, estimate, std_error FROM _coefficients
UNION ALL
SELECT 'dallas_fort_worth', term, estimate, estimate / t_statistic FROM _dallas_terms
UNION ALL
SELECT model, term, estimate, NULL FROM _published_safety_terms
UNION ALL
SELECT model, term, estimate, NULL FROM _published_fuel;

COMMENT ON VIEW model_coefficients IS 'One row per model and term, for fitted and published models alike.
Example: FROM model_coefficients WHERE model = ''dallas_fort_worth''';
COMMENT ON COLUMN model_coefficients.model IS 'Name of the model';
COMMENT ON COLUMN model_coefficients.term IS 'The term, named as in the formula';
COMMENT ON COLUMN model_coefficients.estimate IS 'Its coefficient';
COMMENT ON COLUMN model_coefficients.std_error IS 'Standard error of the coefficient';
