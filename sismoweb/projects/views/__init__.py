"""Views fetch, call and render."""
