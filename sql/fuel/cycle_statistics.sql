CREATE VIEW cycle_statistics AS
SELECT
    cycle_id,
    sum(m.distance_km) AS distance_km,
    coalesce(sum(step_s), 0) AS duration_s,
    3600 * sum(m.distance_km) / sum(step_s) AS mean_speed_km_h,
    max(speed_km_h) AS top_speed_km_h,
    count_if(stops_here)::BIGINT AS stops,
    sum(m.duration_s * (at_rest AND NOT parked)::INT) AS stopped_s,
    sum(m.duration_s * parked::INT) AS parked_s,
    sum(pke_km) / nullif(sum(m.distance_km), 0) AS pke_m_s2,
    if(count(m.fuel_ml) = count(*), sum(m.fuel_ml), NULL) AS fuel_ml,
    if(count(m.fuel_ml) = count(*), sum(m.fuel_ml) / nullif(sum(m.distance_km), 0) / 10, NULL) AS fuel_l_100km
FROM _cycle_moves AS m
GROUP BY cycle_id;

COMMENT ON VIEW cycle_statistics IS 'One row per drive cycle: distance, stops, delay, positive kinetic energy and measured fuel.
Source: Ardekani, Hauer and Jamei, eqs. 7.11 and 7.13.
Example: FROM cycle_statistics';
COMMENT ON COLUMN cycle_statistics.duration_s IS 'From the first row to the last, less any gaps, s';
COMMENT ON COLUMN cycle_statistics.mean_speed_km_h IS 'Distance over duration, km/h';
COMMENT ON COLUMN cycle_statistics.top_speed_km_h IS 'Highest speed, km/h';
COMMENT ON COLUMN cycle_statistics.stops IS 'Times that the vehicle comes to rest from 2 km/h or more, the last included';
COMMENT ON COLUMN cycle_statistics.stopped_s IS 'Stopped delay: time at rest and not parked, s';
COMMENT ON COLUMN cycle_statistics.parked_s IS 'Time parked with the engine off, s';
COMMENT ON COLUMN cycle_statistics.pke_m_s2 IS 'Positive kinetic energy: the rises in speed squared, over the distance, m/s²';
COMMENT ON COLUMN cycle_statistics.fuel_l_100km IS 'Fuel, L/100 km';
