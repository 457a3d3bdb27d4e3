"""One module for each published table of weather, whatever kind of file or frame holds it.

A layout has `recognises(table) -> bool` and `read(table) -> Sheet`.
"""
