-- One row per fitted model and statistic.
CREATE TABLE _statistics (model VARCHAR NOT NULL, statistic VARCHAR NOT NULL, value DOUBLE NOT NULL);
