/-!
# SHA-256

It only turns a mix-up of files into a clear message. No rule relies on it.
-/
namespace Formal.Sha256

def blockSize : Nat := 64

/-- The leading bits after the point, in the cube roots of the first 64 primes. -/
def roundConstants : Array UInt32 := #[
  0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
  0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
  0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
  0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
  0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
  0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
  0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
  0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2]

/-- The same for the square roots of the first 8. -/
def initialState : Array UInt32 := #[
  0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19]

@[inline] def rotate (x k : UInt32) : UInt32 := x >>> k ||| x <<< (32 - k)

/-- A word for each round, from the block that begins at `start`. -/
def schedule (bytes : ByteArray) (start : Nat) (w : Array UInt32) : Array UInt32 :=
  if w.size < 16 then
    let byte (k : Nat) := (bytes.get! (start + 4 * w.size + k)).toUInt32
    schedule bytes start (w.push (byte 0 <<< 24 ||| byte 1 <<< 16 ||| byte 2 <<< 8 ||| byte 3))
  else if w.size < 64 then
    let (x, y) := (w[w.size - 15]!, w[w.size - 2]!)
    schedule bytes start <| w.push <| w[w.size - 16]! + w[w.size - 7]! +
      (rotate x 7 ^^^ rotate x 18 ^^^ x >>> 3) + (rotate y 17 ^^^ rotate y 19 ^^^ y >>> 10)
  else w
termination_by 64 - w.size

def rounds (w : Array UInt32) (i : Nat) (a b c d e f g h : UInt32) : Array UInt32 :=
  if i < w.size then
    let first := h + (rotate e 6 ^^^ rotate e 11 ^^^ rotate e 25) + (e &&& f ^^^ ~~~e &&& g) +
      roundConstants[i]! + w[i]!
    let second := (rotate a 2 ^^^ rotate a 13 ^^^ rotate a 22) + (a &&& b ^^^ a &&& c ^^^ b &&& c)
    rounds w (i + 1) (first + second) a b c (d + first) e f g
  else #[a, b, c, d, e, f, g, h]

/-- A one, zeros up to the last 8 bytes of a block, and the length in bits. -/
def padded (bytes : ByteArray) : ByteArray :=
  let zeros := (blockSize - (bytes.size + 9) % blockSize) % blockSize
  let length := (List.range 8).map fun k => (8 * bytes.size / 256 ^ (7 - k)).toUInt8
  bytes ++ (0x80 :: List.replicate zeros 0 ++ length).toByteArray

/-- In lower-case hexadecimal. -/
def hash (bytes : ByteArray) : String :=
  let bytes := padded bytes
  let state := (bytes.size / blockSize).fold (init := initialState) fun block _ s =>
    let w := schedule bytes (blockSize * block) (.emptyWithCapacity 64)
    s.zipWith (· + ·) (rounds w 0 s[0]! s[1]! s[2]! s[3]! s[4]! s[5]! s[6]! s[7]!)
  String.join (state.toList.map (·.toBitVec.toHex))

#guard (hash "abc".toUTF8).startsWith "ba7816bf8f01cfea414140de5dae2223"

end Formal.Sha256
