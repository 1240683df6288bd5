"""GeoJSON files."""
