"""Searching by intervention: the machine, its policies, and experiments over many searches."""
