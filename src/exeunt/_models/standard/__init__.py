"""The standard model: docs/standard-model.md."""
