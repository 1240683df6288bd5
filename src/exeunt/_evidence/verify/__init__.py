"""The RiMEA and IMO tests, each as ordinary scenarios and the checks on their runs."""
