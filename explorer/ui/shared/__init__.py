"""What all pages share: the visitor's workspace, the canvas, files and common controls."""
