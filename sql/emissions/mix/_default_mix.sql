-- One row per road type and MOBILE5 class: its share of all vehicles, and the vehicle group that it belongs to.
CREATE VIEW _default_mix AS
SELECT road_type, vehicle_class, if(vehicle_class LIKE 'HD%', 'commercial', 'non_commercial') AS vehicle_group, share
FROM _published_mix
UNPIVOT (share FOR vehicle_class IN (COLUMNS(* EXCLUDE (road_type))));
