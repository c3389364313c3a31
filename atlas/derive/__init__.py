"""Structure that a file leaves out: word order, heads, phrases."""
