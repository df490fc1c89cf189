"""Storey tables as offices save them. `reading.read_table` is the one door."""
