"""A log on its way out: as Cabrillo, and as a proof sheet."""
