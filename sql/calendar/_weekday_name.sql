-- monday to sunday, whether or not the day is a holiday.
CREATE MACRO _weekday_name(any_day) AS
['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'][isodow(any_day)];
