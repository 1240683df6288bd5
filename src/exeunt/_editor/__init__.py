"""The editor: a scenario in a browser, with its answer kept up to date."""
