"""Looking for annotation errors. Checks leave marks, and `ranking` weighs them all against each other."""
