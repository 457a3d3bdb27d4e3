"""The package's version, which every write records."""

VERSION = "0.1.0"
