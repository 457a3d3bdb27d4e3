-- A longer step between two rows of a drive cycle is a gap in the record.
CREATE MACRO _longest_step_s() AS 10;
