"""What CALINE3 and CALINE4 share in a run: their weather, their sources, and the choice of kernel."""
