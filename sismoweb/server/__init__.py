"""Running the app: the server, its health, backups."""
