-- The names of the factor sets that links and exports can take.
CREATE MACRO _link_factor_sets() AS list_append(_factor_sets(), 'road_type');
