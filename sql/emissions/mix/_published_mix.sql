-- The national vehicle mix by road type, in MOBILE5 classes: ENVIRON's vehicle-mix paper, Table 8.
CREATE TABLE _published_mix (
    road_type VARCHAR,
    LDGV DOUBLE, LDGT1 DOUBLE, LDGT2 DOUBLE, HDGV DOUBLE, LDDV DOUBLE, LDDT DOUBLE, HDDV DOUBLE, MC DOUBLE
);
