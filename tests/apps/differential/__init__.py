"""Small seeded models with the shapes and numbers that modellers use, and judges of netopt's answers in exact fractions."""
