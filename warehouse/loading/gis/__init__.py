"""Reading GIS files, and judging the roads and receptors in them."""
