-- The value of one setting, as text.
CREATE MACRO _setting(wanted) AS (SELECT s.value FROM settings AS s WHERE s.name = wanted);
