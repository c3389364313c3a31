"""The web edition. Its templates, scripts and style sheet are in layouts/web."""
