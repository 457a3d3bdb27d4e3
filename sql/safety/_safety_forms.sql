-- One row per safety model and form that was tried on its rows.
CREATE TABLE _safety_forms (
    model VARCHAR NOT NULL,
    form VARCHAR NOT NULL,
    option VARCHAR,
    chosen BOOLEAN NOT NULL,
    parameters INTEGER,
    aic DOUBLE,
    overdispersion DOUBLE,
    problem VARCHAR
);
