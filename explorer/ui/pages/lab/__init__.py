"""The Lab, where the truth is unknown and a person enters results."""
