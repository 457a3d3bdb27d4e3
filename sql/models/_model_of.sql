-- The name, or a refusal if no model of that kind has it.
CREATE MACRO _model_of(wanted_kind, wanted) AS
_one_of(wanted_kind || ' model', wanted, (SELECT list(m.model ORDER BY m.published, m.model) FROM models AS m WHERE m.kind = wanted_kind));
