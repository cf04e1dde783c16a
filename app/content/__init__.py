"""The examples, the glossary and the course, which are kept as TOML."""
