-- The names of the factor sets.
CREATE MACRO _factor_sets() AS ['site', 'regional', 'refined', 'detroit', 'us_default', 'flat'];
