"""The Lab's work in the words of experiments: its film, its decision tree and its report."""
