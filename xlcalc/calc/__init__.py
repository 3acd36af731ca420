"""What a step, a traced value, a check and a finished calculation are."""
