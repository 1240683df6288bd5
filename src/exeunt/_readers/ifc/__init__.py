"""Buildings from IFC models, by way of IfcOpenShell."""
