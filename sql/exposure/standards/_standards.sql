-- The standards as published. A year's statistic is one of its values of kind `basis`: the next after the `exceedances`
-- highest, or the `percentile` by rank.
CREATE TABLE _standards (
    standard VARCHAR NOT NULL,
    authority VARCHAR NOT NULL,
    pollutant VARCHAR NOT NULL,
    averaging VARCHAR NOT NULL,
    level DOUBLE NOT NULL,
    unit VARCHAR NOT NULL,
    form VARCHAR NOT NULL,
    basis VARCHAR NOT NULL,
    exceedances INTEGER,
    percentile INTEGER,
    source VARCHAR NOT NULL
);
