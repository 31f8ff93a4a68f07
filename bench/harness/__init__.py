"""Builds and runs each benchmark's contestants, and reports their ratios."""
