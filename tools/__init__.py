"""Tools for developers: generated docs, benchmarks and the load test."""
