-- Whether a row f of _safety_function is used beyond its fitted flows, or on roads that it was not published for.
CREATE MACRO _beyond_safety_function(f, q, q2, on_road_type, on_lanes) AS coalesce(
    q NOT BETWEEN f.statistics['lowest_flow'] AND f.statistics['highest_flow']
    OR q2 NOT BETWEEN f.statistics['lowest_flow_2'] AND f.statistics['highest_flow_2']
    OR NOT contains(f.road_types, on_road_type)
    OR on_lanes <> f.lanes,
    false
);
