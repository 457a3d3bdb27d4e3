-- One row per fitted model and term.
CREATE TABLE _coefficients (model VARCHAR NOT NULL, term VARCHAR NOT NULL, estimate DOUBLE NOT NULL, std_error DOUBLE);
