"""The pages and tables of studies."""
