-- DuckDB 2 stores if(...) in a view as a call of a function, which 1.4 has only in its parser. This is that function.
CREATE MACRO "if"(condition, when_true, when_false) AS CASE WHEN condition THEN when_true ELSE when_false END;
