-- One row per loaded row that another load repeated, completed or replaced, as JSON: what undoing a load needs.
CREATE TABLE _shadowed (load_id INTEGER NOT NULL, content VARCHAR NOT NULL);
