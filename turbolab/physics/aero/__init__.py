"""Wind turbines and propellers."""
