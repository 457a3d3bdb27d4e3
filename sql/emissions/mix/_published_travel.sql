-- The nation's travel by road type in November 2004, and its typical speeds: ENVIRON's vehicle-mix paper, Table 9.
CREATE TABLE _published_travel (road_type VARCHAR, travel_share DOUBLE, speed_mph DOUBLE);
