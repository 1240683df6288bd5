"""Results of fire models, and tables of conditions."""
