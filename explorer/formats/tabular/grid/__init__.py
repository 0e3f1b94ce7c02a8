"""What every kind of table needs: its grid of cells, its header, its row index and its numbers."""
