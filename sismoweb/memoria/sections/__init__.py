"""A file a section. Each `section(results)` yields its blocks, or nothing where it does not apply."""
