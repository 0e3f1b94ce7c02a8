"""What is known of each edge, Meek's rules that extend it, and the reason for each arc."""
