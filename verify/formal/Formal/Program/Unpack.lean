import Formal.Text.Words

/-!
# Certificates that are packed, or in UTF-16 or UTF-32

The bytes that it yields are not trusted. But it can do input and output, so one must see that it
prints no verdict.
-/
namespace Formal.Program

/-- A packed file may grow by this factor, and by `freeBytes` besides. -/
def mostExpansion : Nat := 200
def freeBytes : Nat := 16 * 2 ^ 20
def chunkSize : USize := 65536
/-- The exit code by which these three programs report damaged data. -/
def damagedCode : UInt32 := 1
/-- The exit code of a child that could not start its program. -/
def notStartedCode : UInt32 := 255

def unpackerOf (bytes : ByteArray) : Option String :=
  match (bytes.extract 0 6).toList with
  | 0x1f :: 0x8b :: _ => "gzip"
  | 0x28 :: 0xb5 :: 0x2f :: 0xfd :: _ => "zstd"
  -- A frame of metadata has one of sixteen marks.
  | first :: 0x2a :: 0x4d :: 0x18 :: _ => if first &&& 0xf0 == 0x50 then "zstd" else none
  | [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0] => "xz"
  | _ => none

/-- Stops early once it has more than `most` bytes. -/
partial def readUpTo (source : IO.FS.Handle) (most : Nat) (bytes := ByteArray.empty) :
    IO ByteArray := do
  let chunk ← source.read chunkSize
  if chunk.isEmpty || bytes.size > most then return bytes else readUpTo source most (bytes ++ chunk)

def unpackWith (program : String) (packed : ByteArray) : IO (Check ByteArray) := do
  let (input, child) ← (← IO.Process.spawn
    { cmd := program, args := #["-dc"], stdin := .piped, stdout := .piped, stderr := .null }
    ).takeStdin
  -- The pipe closes when this task ends. If writing fails, the child's exit code tells why.
  discard <| IO.asTask (prio := .dedicated) do input.write packed; input.flush
  let most := freeBytes + mostExpansion * packed.size
  let bytes ← readUpTo child.stdout most
  if bytes.size > most then
    child.kill
    return throw (.refused s!"it unpacks to more than {mostExpansion} times its size")
  let code ← child.wait
  if code = 0 then return pure bytes
  if code = damagedCode then return reject s!"{program} finds it damaged"
  return throw <| .refused <|
    if code = notStartedCode then s!"it is packed with {program}, which is not on the PATH"
    else s!"{program} ended with the exit code {code}"

/-- The bytes of a character, and whether the least significant comes first. -/
def wideEncodingOf (bytes : ByteArray) : Option (Nat × Bool) :=
  match (bytes.extract 0 4).toList with
  | [0xff, 0xfe, 0, 0] => (4, true)
  | [0, 0, 0xfe, 0xff] => (4, false)
  | [0xff, 0xfe, _, _] => (2, true)
  | [0xfe, 0xff, _, _] => (2, false)
  | _ => none

/-- No word of the grammar needs a surrogate, so each becomes a zero byte. -/
def narrowed (bytes : ByteArray) (width : Nat) (isLittleEndian : Bool) : Check ByteArray := do
  if bytes.size % width ≠ 0 then reject "the file stops in the middle of a character"
  let text := (bytes.size / width).fold (init := "") fun i _ text =>
    text.push <| Char.ofNat <| width.fold (init := 0) fun k _ code =>
      256 * code + (bytes.get! (width * i + if isLittleEndian then width - 1 - k else k)).toNat
  -- This mark only told the encoding. The first line may still have its own.
  return (text.dropPrefix '\uFEFF').copy.toUTF8

def plainText (stored : ByteArray) : ExceptT Failure IO ByteArray := do
  let bytes ← if let some program := unpackerOf stored then .mk (unpackWith program stored)
    else pure stored
  let some (width, isLittleEndian) := wideEncodingOf bytes | return bytes
  narrowed bytes width isLittleEndian

end Formal.Program
