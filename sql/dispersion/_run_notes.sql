-- One row per default that a run took, or limit that it met.
CREATE TABLE _run_notes (run_id INTEGER NOT NULL, topic VARCHAR NOT NULL, note VARCHAR NOT NULL, cases BIGINT);
