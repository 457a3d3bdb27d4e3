-- MOBILE6's 16 classes in 2002: their weight band, share of travel and diesel fraction, and the classes that each fuel
-- makes of them. ENVIRON's vehicle-mix paper, Tables 4 and 5. bus_share is the finer split of buses in its Table 6.
CREATE TABLE _published_fleet (
    vehicle_class VARCHAR,
    band VARCHAR,
    share DOUBLE,
    bus_share DOUBLE,
    diesel_fraction DOUBLE,
    mobile5_gasoline VARCHAR,
    mobile5_diesel VARCHAR,
    mobile6_gasoline VARCHAR,
    mobile6_diesel VARCHAR
);
