"""People, logins and the identity of the office."""
