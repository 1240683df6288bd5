"""The two layers of each compartment, as CFAST gives them."""
