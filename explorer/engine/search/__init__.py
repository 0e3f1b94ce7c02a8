"""One search by intervention: running it, judging it, and comparing it with another."""
