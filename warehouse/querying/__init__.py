"""Ad-hoc SQL: running it, showing its rows, and the data dictionary."""
