"""Water turbines and the plants around them."""
