-- One row: a fuel model, fitted or published, with its coefficients in order and the speeds that it was fitted to.
CREATE MACRO _fuel_model(wanted) AS TABLE
SELECT
    model,
    form,
    list(estimate ORDER BY place) AS k,
    coalesce((SELECT value FROM _statistics AS s WHERE s.model = wanted AND statistic = 'lowest_speed_km_h'), 0) AS lowest_km_h,
    coalesce((SELECT value FROM _statistics AS s WHERE s.model = wanted AND statistic = 'highest_speed_km_h'), 'inf') AS highest_km_h
FROM models
JOIN model_coefficients USING (model)
JOIN _fuel_forms USING (form, term)
WHERE model = _model_of('fuel', wanted)
GROUP BY model, form;
