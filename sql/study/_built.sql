-- One row per thing that `build` has made, with a hash of all that went into it and a mark by which it is known again.
CREATE TABLE _built (command VARCHAR NOT NULL, name VARCHAR NOT NULL, signature VARCHAR NOT NULL, mark VARCHAR);
