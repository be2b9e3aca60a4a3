"""Who is in a group, which papers are theirs, and how each of them stands."""
