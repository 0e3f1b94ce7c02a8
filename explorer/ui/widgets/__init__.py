"""The building blocks of pages: bound widgets, menus, the canvas, downloads and progress."""
