"""Loading: a reader makes a sheet of a source; its columns are mapped, checked and shaped for a kind; then stored."""
