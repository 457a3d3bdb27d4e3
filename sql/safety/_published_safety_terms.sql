-- The published safety functions in the terms of a fitted one, for flows in single vehicles.
CREATE VIEW _published_safety_terms AS
SELECT model, term, estimate
FROM (
    SELECT model, unnest(terms, recursive := true)
    FROM (
        SELECT
            model,
            CASE form
                WHEN 'polynomial' THEN [{'term': 'flow', 'estimate': alpha}, {'term': 'flow_squared', 'estimate': beta}]
                WHEN 'vehicle_miles'
                    THEN [{'term': 'constant', 'estimate': constant}, {'term': 'flow', 'estimate': alpha * 365 / 1e6}]
                ELSE [
                    {'term': 'intercept', 'estimate': ln(alpha) - (beta + coalesce(gamma, 0)) * ln(flow_unit)},
                    {'term': 'ln_flow', 'estimate': beta},
                    {'term': 'ln_flow_2', 'estimate': gamma}
                ]
            END AS terms
        FROM published_safety_functions
    )
)
WHERE estimate IS NOT NULL;
