"""One module for each kind of input, named as its table is. Each has a `KIND`."""
