/-! SHA-256, by FIPS 180-4. Digests catch damaged files, and play no part in the proof. -/

namespace Sha256

def primes : Array Nat := (Array.range 312).filter fun n => n ≥ 2 && (List.range' 2 (n - 2)).all (n % · ≠ 0)

/-- The first 32 bits after the point of a root of `n`, which is below 256. -/
def rootBits (degree n : Nat) : UInt32 := .ofNat <|
  (List.range 40).foldr (init := 0) fun bit root =>
    if (root + 2 ^ bit) ^ degree ≤ n * 2 ^ (32 * degree) then root + 2 ^ bit else root

def roundConstants : Array UInt32 := primes.map (rootBits 3)

def initialState : Array UInt32 := (primes.take 8).map (rootBits 2)

@[inline] def rotate (x bits : UInt32) : UInt32 := x >>> bits ||| x <<< (32 - bits)

def schedule (bytes : ByteArray) (start : Nat) : Array UInt32 := Id.run do
  let mut words := Array.emptyWithCapacity 64
  for i in [0:16] do
    let byte (j : Nat) := bytes[start + 4 * i + j]!.toUInt32
    words := words.push (byte 0 <<< 24 ||| byte 1 <<< 16 ||| byte 2 <<< 8 ||| byte 3)
  for i in [16:64] do
    let (x, y) := (words[i - 15]!, words[i - 2]!)
    let mixed := (rotate x 7 ^^^ rotate x 18 ^^^ x >>> 3) + (rotate y 17 ^^^ rotate y 19 ^^^ y >>> 10)
    words := words.push (words[i - 16]! + words[i - 7]! + mixed)
  return words

def rounds (words : Array UInt32) (i : Nat) (a b c d e f g h : UInt32) : Array UInt32 :=
  if i < 64 then
    let input := roundConstants[i]! + words[i]!
    let first := h + (rotate e 6 ^^^ rotate e 11 ^^^ rotate e 25) + (e &&& f ^^^ ~~~e &&& g) + input
    let second := (rotate a 2 ^^^ rotate a 13 ^^^ rotate a 22) + (a &&& b ^^^ a &&& c ^^^ b &&& c)
    rounds words (i + 1) (first + second) a b c (d + first) e f g
  else #[a, b, c, d, e, f, g, h]

/-- Takes in the whole blocks of 64 bytes. -/
def absorb (state : Array UInt32) (bytes : ByteArray) : Array UInt32 :=
  (bytes.size / 64).fold (init := state) fun block _ s =>
    s.zipWith (· + ·) (rounds (schedule bytes (64 * block)) 0 s[0]! s[1]! s[2]! s[3]! s[4]! s[5]! s[6]! s[7]!)

/-- What is left after the whole blocks, with the padding and the length. -/
def lastBlocks (bytes : ByteArray) : ByteArray :=
  let rest := bytes.size % 64
  let length := (List.range 8).reverse.map fun i => UInt8.ofNat ((8 * bytes.size) >>> (8 * i))
  bytes.extract (bytes.size - rest) bytes.size ++ (0x80 :: List.replicate ((119 - rest) % 64) 0 ++ length).toByteArray

end Sha256

open Sha256 in
/-- In hexadecimal. -/
def sha256 (bytes : ByteArray) : String :=
  String.join ((absorb (absorb initialState bytes) (lastBlocks bytes)).toList.map (·.toBitVec.toHex))
