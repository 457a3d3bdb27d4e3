-- One row per road type with a counted mix and cell of _mix_cell: commercial over all classified vehicles.
CREATE VIEW _truck_shares AS
SELECT road_type, cell, step, sum(if(class_group = 'commercial', share, 0)) AS truck_share
FROM _hourly_mix
WHERE vehicle_group = 'total'
GROUP BY ALL;
