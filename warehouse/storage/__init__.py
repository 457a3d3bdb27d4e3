"""The warehouse file: creating, opening and upgrading it."""
