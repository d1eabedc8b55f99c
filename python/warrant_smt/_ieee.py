"""IEEE 754 floats of any format, as bits."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction

from ._errors import Error

__all__ = ["FloatValue"]


@dataclass(frozen=True)
class FloatValue:
    """A float by its bits. As in SMT-LIB, `sbits` counts the hidden bit, and there is one NaN."""

    bits: int
    ebits: int
    sbits: int

    @classmethod
    def of(cls, negative: bool, exponent: int, fraction: int, ebits: int, sbits: int) -> FloatValue:
        return cls((negative << ebits | exponent) << sbits - 1 | fraction, ebits, sbits)

    @classmethod
    def nan(cls, ebits: int, sbits: int) -> FloatValue:
        return cls.of(False, (1 << ebits) - 1, 1 << sbits - 2, ebits, sbits)

    @classmethod
    def infinity(cls, negative: bool, ebits: int, sbits: int) -> FloatValue:
        return cls.of(negative, (1 << ebits) - 1, 0, ebits, sbits)

    @classmethod
    def nearest(cls, negative: bool, magnitude: Fraction, ebits: int, sbits: int) -> FloatValue:
        """Rounds to nearest, with ties to even."""
        if magnitude == 0:
            return cls.of(negative, 0, 0, ebits, sbits)
        power = magnitude.numerator.bit_length() - magnitude.denominator.bit_length()
        power -= magnitude < Fraction(2) ** power
        least = 2 - (1 << ebits - 1)
        power = max(power, least)
        significand = round(magnitude / Fraction(2) ** (power - sbits + 1))
        # The hidden bit, and a carry out of it, add to the exponent.
        unsigned = ((power - least) << sbits - 1) + significand
        unsigned = min(unsigned, cls.infinity(False, ebits, sbits).bits)
        return cls(negative << ebits + sbits - 1 | unsigned, ebits, sbits)

    @property
    def is_negative(self) -> bool:
        return bool(self.bits >> self.ebits + self.sbits - 1)

    @property
    def exponent(self) -> int:
        """With its bias."""
        return self.bits >> self.sbits - 1 & (1 << self.ebits) - 1

    @property
    def fraction(self) -> int:
        """The significand without its hidden bit."""
        return self.bits & (1 << self.sbits - 1) - 1

    @property
    def is_finite(self) -> bool:
        return self.exponent != (1 << self.ebits) - 1

    @property
    def is_nan(self) -> bool:
        return not self.is_finite and self.fraction != 0

    def scaled(self) -> tuple[int, int]:
        """`m` and `e`, such that the magnitude of a finite float is `m * 2**e`."""
        significand = self.fraction | (self.exponent != 0) << self.sbits - 1
        return significand, max(self.exponent, 1) + 2 - (1 << self.ebits - 1) - self.sbits

    def as_fraction(self) -> Fraction:
        if not self.is_finite:
            raise Error(f"{float(self)} is not a rational number")
        significand, power = self.scaled()
        magnitude = significand * Fraction(2) ** power if significand else Fraction(0)
        return -magnitude if self.is_negative else magnitude

    def __float__(self) -> float:
        if self.is_nan:
            return math.nan
        try:
            magnitude = float(abs(self.as_fraction())) if self.is_finite else math.inf
        except OverflowError:
            magnitude = math.inf
        return -magnitude if self.is_negative else magnitude

    def simplest(self) -> float | FloatValue:
        """Python's float, if that holds every value of the format."""
        return float(self) if self.ebits <= 11 and self.sbits <= 53 else self
