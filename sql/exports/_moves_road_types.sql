-- MOVES's numbers for its road types.
CREATE TABLE _moves_road_types (road_type_id INTEGER, moves_road_type VARCHAR);
