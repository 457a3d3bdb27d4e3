"""A run of `predict`: its inputs, its models, and the tables that it writes."""
