-- The weights are as printed, though the first two bands overlap. Of the trucks' rows only CO is legible.
CREATE TABLE historic_emission_standards (
    vehicle VARCHAR,
    pollutant VARCHAR,
    standard_1970_g_km DOUBLE,
    standard_1990_g_km DOUBLE
);

COMMENT ON TABLE historic_emission_standards IS 'US tailpipe standards under the Clean Air Acts of 1970 and 1990, long superseded.
Source: Ardekani, Hauer and Jamei, Table 7.1.
Example: FROM historic_emission_standards';
COMMENT ON COLUMN historic_emission_standards.vehicle IS 'The class of vehicle, as printed';
COMMENT ON COLUMN historic_emission_standards.standard_1970_g_km IS 'The limit under the act of 1970, g/km';
COMMENT ON COLUMN historic_emission_standards.standard_1990_g_km IS 'The limit under the act of 1990, g/km';
