"""The working of a calculation: formulas, the sheet that records them, and its typesetting."""
