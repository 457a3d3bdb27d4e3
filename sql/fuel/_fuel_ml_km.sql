-- mL/km at a mean speed of v km/h by a row f of _fuel_model, held at zero or above.
-- By eq. 7.13, a PKE is a mean acceleration over distance of 1.8 PKE km/h/s, which eq. 7.16 takes if it is given.
CREATE MACRO _fuel_ml_km(f, v, pke, stopped, halts) AS CASE
    WHEN f.form = 'watson' AND NOT coalesce(pke >= 0, false)
        THEN error(format('"{}" needs pke_m_s2. cycle_statistics gives it for any drive cycle.', f.model))
    WHEN f.form = 'akcelik' AND NOT coalesce(stopped >= 0 AND halts >= 0, false)
        THEN error(format('"{}" needs stopped_s_km and stops_km. cycle_statistics gives them for any drive cycle.', f.model))
    WHEN v > 0 THEN greatest(list_dot_product(f.k, _fuel_terms(f.form, 1, 3600 / v, v, 1.8 * coalesce(pke, 0), pke, stopped, halts)), 0)
END;
