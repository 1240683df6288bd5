"""One module or package per model: its parameters and its rule."""
