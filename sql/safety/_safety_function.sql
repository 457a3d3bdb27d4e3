-- One row: a safety model, fitted or published, as _crashes_a_year takes it. Further terms are held at their mean effect.
CREATE MACRO _safety_function(wanted) AS TABLE
SELECT
    m.model,
    m.form IN ('polynomial', 'vehicle_miles') AS summed,
    m.form = 'product' AS has_flow_2,
    (SELECT map(list(term), list(estimate)) FROM model_coefficients AS c WHERE c.model = wanted) AS k,
    (SELECT map(list(statistic), list(value)) FROM _statistics AS s WHERE s.model = wanted) AS statistics,
    coalesce(p.flow_per = 'hour', false) AS hourly,
    CASE p.crashes_per WHEN 'hour' THEN 8760 WHEN 'day' THEN 365 ELSE 1 END AS periods_a_year,
    p.length_unit, p.second_flow, p.road_types, p.lanes
FROM models AS m
LEFT JOIN published_safety_functions AS p ON p.model = m.model
WHERE m.model = _model_of('safety', wanted);
