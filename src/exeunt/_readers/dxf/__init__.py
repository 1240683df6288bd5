"""DXF drawings: JuPedSim's layers, or a plan as an architect drew it."""
