"""Exeunt: an evacuation simulator built on cellular automata."""
