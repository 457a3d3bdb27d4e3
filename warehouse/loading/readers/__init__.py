"""One module for each format.

A reader has `recognises(source, kind) -> bool` and `read(con, source, options) -> Sheet`. Readers are asked in order of
their `RANK`, which is 0 unless they set it; `delimited` comes last, and takes any text.
"""
