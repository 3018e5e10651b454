"""One solver for every machine that is declared as a table of quantities and equations."""
