-- One row per fuel model, evaluation and drive cycle.
CREATE TABLE _fuel_scores (
    model VARCHAR NOT NULL,
    evaluation VARCHAR NOT NULL,
    cycle_id VARCHAR NOT NULL,
    observations BIGINT NOT NULL,
    measured_ml DOUBLE NOT NULL,
    predicted_ml DOUBLE NOT NULL,
    rmse DOUBLE NOT NULL,
    r_squared DOUBLE
);
