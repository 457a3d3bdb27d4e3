-- One row per load that was undone, so that its number is not given again.
CREATE TABLE _undone (load_id INTEGER NOT NULL);
