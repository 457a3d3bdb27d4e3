-- The number, from 0 to 2,303, of a month, day (monday to sunday, or holiday) and hour.
CREATE MACRO _mix_cell(any_month, any_day_name, any_hour) AS
(24 * (8 * (any_month - 1) + list_position(_day_names(), any_day_name) - 1) + any_hour)::INTEGER;
