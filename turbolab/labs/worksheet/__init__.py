"""The worksheet: any machine's table as boxes to fill in, in any direction, with no code."""
