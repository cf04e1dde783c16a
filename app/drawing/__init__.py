"""Text, sheets and scenes as HTML and SVG."""
