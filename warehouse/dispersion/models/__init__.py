"""One module for each `--model`.

A model has `UNUSED_ATTRIBUTES`, the road attributes that it ignores; `notes(case)`, which yields its defaults and
limits; and `concentrations(case, receptors)`, which gives µg/m³ by pollutant, receptor and valid hour.
"""
