/-! SHA-256 (FIPS 180-4), for the digest that is printed. No verdict depends on it. -/

namespace Checker.Sha256

/-- The first 32 bits of the fractional parts of the cube roots of the first primes. -/
def constants : Array UInt32 := #[
  0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
  0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
  0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
  0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
  0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
  0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
  0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
  0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2]

structure Words where
  (a b c d e f g h : UInt32)

/-- Likewise of the square roots. -/
def initial : Words :=
  ⟨0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19⟩

@[inline] def rotate (x count : UInt32) : UInt32 := (x >>> count) ||| (x <<< (32 - count))

def schedule (bytes : @& ByteArray) (start : Nat) : Array UInt32 :=
  let byte (i : Nat) : UInt32 := if h : i < bytes.size then bytes[i].toUInt32 else 0
  Nat.fold 64 (init := .emptyWithCapacity 64) fun t _ w => w.push <|
    if t < 16 then
      let i := start + 4 * t
      byte i <<< 24 ||| byte (i + 1) <<< 16 ||| byte (i + 2) <<< 8 ||| byte (i + 3)
    else
      let (x, y) := (w.getD (t - 15) 0, w.getD (t - 2) 0)
      w.getD (t - 16) 0 + (rotate x 7 ^^^ rotate x 18 ^^^ x >>> 3) + w.getD (t - 7) 0 +
        (rotate y 17 ^^^ rotate y 19 ^^^ y >>> 10)

def rounds (k w : @& Array UInt32) (t : Nat) (a b c d e f g h : UInt32) : Words :=
  if t < 64 then
    let first := h + (rotate e 6 ^^^ rotate e 11 ^^^ rotate e 25) + (e &&& f ^^^ ~~~e &&& g) +
      k.getD t 0 + w.getD t 0
    let second := (rotate a 2 ^^^ rotate a 13 ^^^ rotate a 22) + (a &&& b ^^^ a &&& c ^^^ b &&& c)
    rounds k w (t + 1) (first + second) a b c (d + first) e f g
  else ⟨a, b, c, d, e, f, g, h⟩

/-- Takes in the whole blocks of the bytes. -/
def absorb (s : Words) (bytes : ByteArray) : Words :=
  (bytes.size / 64).fold (init := s) fun block _ s =>
    let r := rounds constants (schedule bytes (64 * block)) 0 s.a s.b s.c s.d s.e s.f s.g s.h
    ⟨s.a + r.a, s.b + r.b, s.c + r.c, s.d + r.d, s.e + r.e, s.f + r.f, s.g + r.g, s.h + r.h⟩

def digest (bytes : ByteArray) : String :=
  let length := (List.range 8).map fun i => (8 * bytes.size) >>> (56 - 8 * i) |>.toUInt8
  let padding := 0x80 :: List.replicate ((119 - bytes.size % 64) % 64) 0 ++ length
  let last := bytes.extract (bytes.size / 64 * 64) bytes.size ++ padding.toByteArray
  let s := absorb (absorb initial bytes) last
  String.join ([s.a, s.b, s.c, s.d, s.e, s.f, s.g, s.h].map (·.toBitVec.toHex))

end Checker.Sha256
