// For the tables in a server's bundle.
