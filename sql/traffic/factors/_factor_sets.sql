-- The names of the factor sets.
CREATE MACRO _factor_sets() AS ['site', 'regional', 'detroit', 'us_default', 'flat'];
