"""Terms with the names and operators of z3. They belong to no solver."""
