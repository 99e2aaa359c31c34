"""Everything that leaves the committee: diplomas, cards, results and reports."""
