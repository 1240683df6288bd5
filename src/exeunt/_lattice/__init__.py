"""Geometry into sites, links and walking distances."""
