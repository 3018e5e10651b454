"""Labs on wind turbines and propellers."""
