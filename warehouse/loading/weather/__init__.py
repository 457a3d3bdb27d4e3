"""What the readers of weather share: reports, skies, clocks and hours."""
