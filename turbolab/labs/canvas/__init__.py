"""Pictures: panels, a pen to draw in them, and their SVG and matplotlib forms."""
