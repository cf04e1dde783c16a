"""The handlers: each is a plain function from what was asked to a response."""
