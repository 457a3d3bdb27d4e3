-- One row per model that ships with its coefficients.
CREATE VIEW _published_models AS
SELECT
    'dallas_fort_worth' AS model,
    'durations' AS kind,
    NULL::VARCHAR AS form,
    'Nair and Bhat, Table 3' AS source,
    ['Personal business has no row in Table 3, and is taken as other.'] AS notes
UNION ALL
SELECT model, 'safety', form, source, if(remark IS NULL, [], [remark]) FROM published_safety_functions
UNION ALL
SELECT DISTINCT model, 'fuel', form, source, [remark] FROM _published_fuel;
