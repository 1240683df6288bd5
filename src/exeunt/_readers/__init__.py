"""Other people's files into plans and people, one module per format."""
