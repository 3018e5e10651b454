"""Fan tests, compressors and gas turbines."""
