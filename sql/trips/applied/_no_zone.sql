-- The words of the refusal when a model cannot be applied to a zone of the trip table.
CREATE MACRO _no_zone(any_zone, any_model) AS format(
    'The trip table has zone {}, for which "{}" has no results. Load the zone with every attribute that the model '
    || 'uses; a fitted model must then be fitted again.',
    any_zone, any_model
);
