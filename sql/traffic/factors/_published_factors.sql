-- Batterman, Cook and Justin (2015), Tables 5 to 7, as printed. The US default has one profile for both weekend days,
-- and none for holidays. Table 6's holiday row fits the mean of all ten federal holidays, not of the six major ones.
CREATE TABLE _published_factors (
    level VARCHAR,
    day_type VARCHAR,
    slot INTEGER,
    detroit_total DOUBLE,
    detroit_commercial DOUBLE,
    us_default DOUBLE
);
