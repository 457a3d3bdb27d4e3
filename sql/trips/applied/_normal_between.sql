-- The standard normal probability between two scores, from the _normal_tail of each, with no loss in either tail.
CREATE MACRO _normal_between(low, low_tail, high, high_tail) AS
CASE WHEN low > 0 THEN low_tail - high_tail WHEN high < 0 THEN high_tail - low_tail ELSE 1 - low_tail - high_tail END;
