-- What two spellings of one pollutant share: PM2.5, pm25 and PM2_5 are one, as are NO2 and NO₂.
CREATE MACRO _pollutant_key(name) AS regexp_replace(translate(upper(name), '₀₁₂₃₅ₓ', '01235X'), '[\s._,-]', '', 'g');
