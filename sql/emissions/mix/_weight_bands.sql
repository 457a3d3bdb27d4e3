-- How a range of FHWA classes divides among weight bands: ENVIRON's vehicle-mix paper, Table 3. The band `light` is
-- cars and light trucks together.
CREATE TABLE _weight_bands (first_class INTEGER, last_class INTEGER, band VARCHAR, percent DOUBLE);
