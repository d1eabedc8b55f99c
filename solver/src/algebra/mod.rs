//! Polynomials and real algebraic numbers.
