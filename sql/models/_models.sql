-- One row per fitted model.
CREATE TABLE _models (
    model VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    options VARCHAR NOT NULL,
    package_version VARCHAR NOT NULL,
    fitted_at_utc TIMESTAMP NOT NULL,
    notes VARCHAR[] NOT NULL
);
