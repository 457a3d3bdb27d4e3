-- One row per safety model and row of crashes. Rows after a change were predicted, but not fitted.
CREATE TABLE _fitted_crashes (
    model VARCHAR NOT NULL,
    site_id VARCHAR NOT NULL,
    flow DOUBLE NOT NULL,
    years DOUBLE NOT NULL,
    length_km DOUBLE,
    crashes DOUBLE NOT NULL,
    predicted DOUBLE NOT NULL,
    after_change BOOLEAN NOT NULL
);
