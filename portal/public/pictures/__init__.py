"""A check report's pictures as shapes, which templates draw in SVG."""
