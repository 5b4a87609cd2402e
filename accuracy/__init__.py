"""Measures the command on public inputs. docs/accuracy.md describes each figure."""
