-- The numbers of the 500 m cells, along one axis, that come within 1,050 m of the span between two coordinates.
CREATE MACRO _cells_near(one, other) AS
generate_series(floor((least(one, other) - 1050) / 500)::BIGINT, floor((greatest(one, other) + 1050) / 500)::BIGINT);
