"""Projects, their buildings and works: how they are stored, shared and edited."""
