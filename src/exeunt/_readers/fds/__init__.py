"""An input of the Fire Dynamics Simulator as the plan of each of its storeys."""
