"""Read what is stored, for pages and documents alike. Nothing here changes anything."""
