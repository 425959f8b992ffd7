"""The models held against real tests: a module for each comparison in docs/validation.md."""
