"""The rules of the Lab: beliefs, costs, the form for answers, the replayed log and the plan."""
