-- A day's 24 hourly shares, from a row of _profiles. In a set without holiday factors, a holiday is any other day.
CREATE MACRO _hour_factors(profile, any_day, major_holiday) AS CASE
    WHEN major_holiday AND profile['holiday'] IS NOT NULL THEN profile['holiday']
    WHEN isodow(any_day) = 6 THEN profile['saturday']
    WHEN isodow(any_day) = 7 THEN profile['sunday']
    ELSE profile['weekday']
END;
