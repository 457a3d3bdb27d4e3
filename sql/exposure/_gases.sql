-- Molar masses, from IUPAC's conventional atomic weights. NOx and NOy are weighed as NO2, as emission rates are.
CREATE TABLE _gases (gas VARCHAR NOT NULL, molar_mass_g_mol DOUBLE NOT NULL);
