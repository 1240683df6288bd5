"""The files of JuPedSim and its web app."""
