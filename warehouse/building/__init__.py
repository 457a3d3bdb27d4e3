"""`build`: read a study file, and carry it out."""
