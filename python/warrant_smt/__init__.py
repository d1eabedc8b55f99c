"""An SMT solver whose every answer comes with a certificate."""
