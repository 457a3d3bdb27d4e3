-- One row per receptor, pollutant and measured hour: the mean of its instruments.
CREATE VIEW _measured AS
SELECT receptor_id, _pollutant_key(pollutant) AS key, hour_utc, avg(conc_ug_m3) AS measured_ug_m3
FROM monitors
GROUP BY ALL;
