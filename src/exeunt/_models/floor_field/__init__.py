"""The floor field model, after Yang, Wang and Qin (2015)."""
