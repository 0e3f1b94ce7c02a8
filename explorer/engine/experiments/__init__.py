"""Many searches at once: trials that compare policies, and the stress test."""
