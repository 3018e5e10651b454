"""Labs on water turbines."""
