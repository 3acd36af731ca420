"""Drop spillways and SAF stilling basins by the USDA Soil Conservation Service methods."""
