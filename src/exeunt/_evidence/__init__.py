"""Why the results can be trusted: guideline tests, measured crowds, the papers."""
