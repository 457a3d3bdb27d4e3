"""One module for each command: its Python signature and its manual. Each imports its heavy parts when it is called."""
