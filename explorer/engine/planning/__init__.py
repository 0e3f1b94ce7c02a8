"""The cheapest plan of interventions under costs, targets and a belief; see docs/planning.md."""
