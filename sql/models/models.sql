CREATE VIEW models AS
SELECT
    model,
    kind,
    options ->> 'form' AS form,
    options ->> 'formula' AS formula,
    options ->> 'where' AS fitted_where,
    false AS published,
    NULL::VARCHAR AS source,
    fitted_at_utc,
    notes
FROM _models
UNION ALL
SELECT model, kind, form, NULL, NULL, true, source, NULL, notes FROM _published_models;

COMMENT ON VIEW models IS 'One row per model: those that you fitted, and the published ones, which need no fit.
Example: SELECT model, kind, form, published FROM models';
COMMENT ON COLUMN models.kind IS 'Kind of model, as fit names it';
COMMENT ON COLUMN models.form IS 'Which equation it is';
COMMENT ON COLUMN models.formula IS 'The terms that were fitted';
COMMENT ON COLUMN models.fitted_where IS 'The condition that chose its rows';
COMMENT ON COLUMN models.published IS 'Whether it ships with nearroad';
COMMENT ON COLUMN models.source IS 'Where it is published';
COMMENT ON COLUMN models.fitted_at_utc IS 'When it was fitted, UTC';
COMMENT ON COLUMN models.notes IS 'What was assumed or is worth knowing';
