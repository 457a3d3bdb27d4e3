"""One module for each published table of emission rates, whatever kind of file or frame holds it.

A layout has `recognises(table) -> bool` and `read(table) -> Sheet`.
"""
