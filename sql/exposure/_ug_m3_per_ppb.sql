-- The ideal gas law at one atmosphere. NULL for a pollutant that is not a known gas.
CREATE MACRO _ug_m3_per_ppb(gas_name, celsius) AS
(SELECT molar_mass_g_mol FROM _gases WHERE gas = _pollutant_key(gas_name)) * 101.325 / (8.314462618 * (celsius + 273.15));
