import Formal.Base.Check

/-!
# Lines of words, as certificates and rounding proofs have them

A parser's state is a position in the bytes: the start of a word, or the end of a line. Nothing here
is trusted, since whatever a parser returns is checked.
-/
namespace Formal.Text

abbrev Parser := ReaderT ByteArray (EStateM Failure Nat)

instance {α : Type} : Inhabited (Parser α) := ⟨throw (.refused "")⟩

def mostDigits : Nat := 20000
/-- So many in a row are too many. -/
def blankLineLimit : Nat := 100
/-- Numbers of so many digits fit a machine word. -/
def wordDigits : Nat := 18
/-- The bytes of a word that a message shows. -/
def excerptLength : Nat := 40

def lineFeed : UInt8 := 10
def carriageReturn : UInt8 := 13
def byteOrderMark : ByteArray := "\uFEFF".toUTF8

/-! ## Bytes -/

/-- Past the end there are line feeds, so that every scan stops. -/
@[inline] def byteAt (bytes : ByteArray) (i : Nat) : UInt8 :=
  if h : i < bytes.size then bytes[i] else lineFeed

@[inline] def isBlank (byte : UInt8) : Bool := byte == ' '.toUInt8 || byte == '\t'.toUInt8
@[inline] def endsLine (byte : UInt8) : Bool := byte == lineFeed || byte == carriageReturn
@[inline] def endsWord (byte : UInt8) : Bool := isBlank byte || endsLine byte
@[inline] def isDigit (byte : UInt8) : Bool := '0'.toUInt8 ≤ byte && byte ≤ '9'.toUInt8

/-- The first position from `i` on whose byte fails the test. -/
@[specialize] def skip (test : UInt8 → Bool) (bytes : ByteArray) (i : Nat) : Nat :=
  if h : i < bytes.size then (if test bytes[i] then skip test bytes (i + 1) else i) else i

def hasAt (bytes : ByteArray) (start : Nat) (part : ByteArray) : Bool :=
  start + part.size ≤ bytes.size && go 0
where
  go (i : Nat) : Bool :=
    if h : i < part.size then part[i] == byteAt bytes (start + i) && go (i + 1) else true

def hasTextAt (bytes : ByteArray) (start : Nat) (text : String) (i : Nat := 0) : Bool :=
  if h : i < text.utf8ByteSize then
    text.getUTF8Byte ⟨i⟩ h == byteAt bytes (start + i) && hasTextAt bytes start text (i + 1)
  else true

/-- The position after the line end at `i`. -/
@[inline] def afterLineEnd (bytes : ByteArray) (i : Nat) : Nat :=
  if byteAt bytes i == carriageReturn && i + 1 < bytes.size && byteAt bytes (i + 1) == lineFeed
  then i + 2 else i + 1

partial def lineNumber (bytes : ByteArray) (position : Nat) (start := 0) (number := 1) : Nat :=
  let next := afterLineEnd bytes (skip (!endsLine ·) bytes start)
  if next ≤ position && next < bytes.size then lineNumber bytes position next (number + 1)
  else number

/-- Long numbers are halved, so that the time is that of a few long products. -/
partial def valueOfDigits (bytes : ByteArray) (start stop : Nat) : Nat :=
  if stop - start ≤ wordDigits then (short start 0).toNat
  else
    let middle := (start + stop) / 2
    valueOfDigits bytes start middle * 10 ^ (stop - middle) + valueOfDigits bytes middle stop
where
  short (i : Nat) (value : UInt64) : UInt64 :=
    if i < stop then short (i + 1) (10 * value + (byteAt bytes i - '0'.toUInt8).toUInt64) else value

/-- With `\xNN` for every byte but printable ASCII. -/
def printable (bytes : ByteArray) : String :=
  bytes.foldl (init := "") fun text byte =>
    if ' '.toUInt8 ≤ byte && byte ≤ '~'.toUInt8 then text.push (Char.ofUInt8 byte)
    else (text ++ "\\x").push (byte.toNat / 16).digitChar |>.push (byte.toNat % 16).digitChar

/-! ## Failures -/

def failWith {α : Type} (kind : String → Failure) (cause : String) : Parser α := do
  throw (kind s!"line {lineNumber (← read) (← get)}: {cause}")

/-- Rejects the file for the word that comes next. -/
def expected {α : Type} (what : String) : Parser α := do
  let (bytes, start) := (← read, ← get)
  let stop := skip (!endsWord ·) bytes start
  let shown := printable (bytes.extract start (min stop (start + excerptLength)))
  failWith .rejected <| s!"expected {what}, found " ++
    if start ≥ bytes.size then "the end of the file"
    else if stop = start then "the end of the line"
    else if stop > start + excerptLength then s!"'{shown}...'" else s!"'{shown}'"

/-! ## Lines -/

/-- Goes from the start of a line to the next word, or to the end of the file. -/
def startLine : Parser Unit := go blankLineLimit
where
  go : Nat → Parser Unit
  | 0 => failWith .rejected "there are too many blank lines"
  | allowed + 1 => do
    let (bytes, start) := (← read, ← get)
    if start ≥ bytes.size then return
    let afterMark := if hasAt bytes start byteOrderMark then start + byteOrderMark.size else start
    let first := skip isBlank bytes afterMark
    set first
    if first ≥ bytes.size then failWith .rejected "the file stops in the middle of a line"
    if endsLine (byteAt bytes first) then
      set (afterLineEnd bytes first)
      go allowed

@[inline] def hasWord : Parser Bool := return !endsLine (byteAt (← read) (← get))

def endLine : Parser Unit := do
  let (bytes, position) := (← read, ← get)
  if position ≥ bytes.size then failWith .rejected "the file stops in the middle of a line"
  if ← hasWord then expected "the end of the line"
  set (afterLineEnd bytes position)
  startLine

/-- Reads the rest of a line. -/
@[inline] def line {α : Type} (content : Parser α) : Parser α := do
  let value ← content
  endLine
  return value

/-! ## Words -/

/-- Takes the next word if it is this one. -/
def accept (keyword : String) : Parser Bool := do
  let (bytes, start) := (← read, ← get)
  let stop := start + keyword.utf8ByteSize
  unless hasTextAt bytes start keyword && endsWord (byteAt bytes stop) do return false
  set (skip isBlank bytes stop)
  return true

def expect (keyword : String) : Parser Unit := do
  unless ← accept keyword do expected s!"'{keyword}'"

/-- Any word, in its printable spelling. -/
def word : Parser String := do
  unless ← hasWord do expected "a word"
  let (bytes, start) := (← read, ← get)
  let stop := skip (!endsWord ·) bytes start
  set (skip isBlank bytes stop)
  return printable (bytes.extract start stop)

/-- The digits from `start` on, which must fill the word up to `stop`. -/
def digits (start stop : Nat) (what : String) : Parser Nat := do
  let bytes ← read
  if stop ≤ start || skip isDigit bytes start ≠ stop then expected what
  else if stop - start > mostDigits then
    failWith .refused s!"a number has more than {mostDigits} digits"
  else return valueOfDigits bytes start stop

@[inline] def signedDigits (start stop : Nat) (what : String) : Parser Int := do
  if byteAt (← read) start == '-'.toUInt8 then return Int.negOfNat (← digits (start + 1) stop what)
  else return Int.ofNat (← digits start stop what)

/-- Takes the next word, given a reader of the bytes between two positions. -/
@[inline] def wordAs {α : Type} (value : Nat → Nat → Parser α) : Parser α := do
  let (bytes, start) := (← read, ← get)
  let stop := skip (!endsWord ·) bytes start
  let result ← value start stop
  set (skip isBlank bytes stop)
  return result

def integer : Parser Int := wordAs (signedDigits · · "an integer")

def fraction : Parser Rat := wordAs fun start stop => do
  let slash := skip (fun byte => byte != '/'.toUInt8 && !endsWord byte) (← read) start
  let numerator ← signedDigits start slash "a fraction"
  if slash = stop then return numerator
  let denominator ← digits (slash + 1) stop "a fraction"
  if denominator = 0 then expected "a fraction" else return mkRat numerator denominator

/-- The file counts from 1, and the result from 0. -/
def vertex : Parser Nat := wordAs fun start stop => do
  let number ← digits start stop "a vertex"
  if number = 0 then expected "a vertex" else return number - 1

/-! ## Repetition, in constant stack -/

@[specialize] partial def repeatWhile {α : Type} (more : Parser Bool) (item : Parser α)
    (items : Array α := #[]) : Parser (Array α) := do
  if ← more then repeatWhile more item (items.push (← item)) else return items

/-- One item or more, up to the end of the line. -/
@[inline] def oneOrMore {α : Type} (item : Parser α) : Parser (Array α) := do
  repeatWhile hasWord item #[← item]

/-- Any number of blocks that start with the keyword. -/
@[inline] def blocks {α : Type} (keyword : String) (rest : Parser α) : Parser (Array α) :=
  repeatWhile (accept keyword) rest

/-- One such block or more. -/
@[inline] def someBlocks {α : Type} (keyword : String) (rest : Parser α) : Parser (Array α) := do
  expect keyword
  repeatWhile (accept keyword) rest #[← rest]

@[inline] def optionalBlock {α : Type} (keyword : String) (rest : Parser α) : Parser (Option α) :=
  do if ← accept keyword then some <$> rest else return none

/-! ## Running a parser -/

def Parser.readAt {α : Type} (parser : Parser α) (bytes : ByteArray) (position : Nat) : Check α :=
  match parser bytes position with
  | .ok value _ => .ok value
  | .error failure _ => .error failure

/-- Passes over the lines that start with the keyword, and returns a function that reads them. -/
def deferred {α : Type} (keyword : String) (parser : Parser α) : Parser (Unit → Check α) := do
  let (bytes, start) := (← read, ← get)
  discard <| blocks keyword <| line <| modify (skip (!endsLine ·) bytes)
  return fun _ => parser.readAt bytes start

/-- Reads a whole file, whose last line is `end`. -/
def Parser.readAll {α : Type} (body : Parser α) (bytes : ByteArray) : Check α :=
  let whole : Parser α := do
    startLine
    let value ← body
    line (expect "end")
    if (← get) < bytes.size then expected "nothing after 'end'" else return value
  whole.readAt bytes 0

end Formal.Text
