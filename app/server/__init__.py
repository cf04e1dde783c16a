"""How a request gets its reply: routing, limits on work, caches and refusals."""
