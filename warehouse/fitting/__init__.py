"""One module for each kind of model that can be fitted. It has `fit(con, request) -> Fit`."""
