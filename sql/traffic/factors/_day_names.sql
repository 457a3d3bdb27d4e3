-- The names of the day level's slots, in order.
CREATE MACRO _day_names() AS ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday', 'holiday'];
