-- 0 to 23 on a weekday, 24 to 47 on a Saturday, and 48 to 71 on a Sunday or holiday.
CREATE MACRO _kind_of_hour(moment, is_holiday) AS
hour(moment) + 24 * CASE WHEN is_holiday THEN 2 ELSE greatest(isodow(moment) - 5, 0) END;
