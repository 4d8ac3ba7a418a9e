import Formal.Kernel.Primitives

/-! # The test of one box, restated for Lean's kernel -/
namespace Formal.Bernstein.Fast
noncomputable section
variable {α : Type}

local notation "𝟘" => nat_lit 0
local notation "𝟙" => nat_lit 1

def times (low middle high nearShift farShift n : Nat) : Nat :=
  (low.mul n).add (((middle.mul n).add ((high.mul n).shiftLeft farShift)).shiftLeft nearShift)

def mapFirst (f : Nat → Nat) (count : Nat) : List Nat → List Nat :=
  count.rec (fun _ => []) fun _ next list => list.rec [] fun n rest _ => f n :: next rest

theorem mapFirst_eq (f : Nat → Nat) (count : Nat) (list : List Nat) :
    mapFirst f count list = (list.take count).map f := by
  induction count generalizing list with
  | zero => rfl
  | succ _ ih => cases list with
    | nil => rfl
    | cons n rest => exact congrArg (f n :: ·) (ih rest)

def head (other : α) (list : List α) : α := list.rec other fun c _ _ => c

theorem head_eq (other : α) (list : List α) : head other list = list.headD other := by
  cases list <;> rfl

def powers (unit z : Nat → Nat) (cap degree : Nat) : List (List Nat) :=
  degree.rec [[𝟙]] fun _ lower =>
    (unit (head 𝟘 (head [] lower)) :: mapFirst z cap (head [] lower)) :: lower

theorem powers_eq (unit z : Linear) (cap degree : Nat) :
    powers unit.times z.times cap degree = Bernstein.powers unit z cap degree := by
  induction degree with
  | zero => rfl
  | succ _ ih => simp only [Bernstein.powers, ← ih, ← mapFirst_eq, ← head_eq]; rfl

def dot (row : List Int) : List Nat → Nat → Nat → Int :=
  row.rec (fun _ => difference) fun c _ next list plus minus =>
    list.rec (difference plus minus) fun n rest _ =>
      c.rec (fun c => next rest (plus.add (c.mul n)) minus)
        fun c => next rest plus (minus.add (c.succ.mul n))

theorem dot_eq : dot = Bernstein.dot := by
  funext row list plus minus
  induction row generalizing list plus minus with
  | nil => exact difference_eq ..
  | cons c _ ih => cases list <;> cases c <;> first | exact difference_eq .. | exact ih ..

def descend (inner : α → List (List Nat) → Int) (f : Nat → Nat) (list : List α) :
    List (List Nat) → Int :=
  list.rec (fun _ => .ofNat 𝟘) fun c rest next table =>
    rest.rec (inner c table) fun _ _ _ =>
      (next (table.rec [] fun _ lower _ => lower)).rec
        (fun n => (inner c table).rec (fun m => .ofNat (m.add (f n)))
          fun m => difference (f n) m.succ)
        fun n => (inner c table).rec (fun m => difference m (f n.succ))
          fun m => .negSucc (m.add (f n.succ))

theorem descend_eq (inner : α → List (List Nat) → Int) (f : Linear) :
    descend inner f.times = Bernstein.descend inner f := by
  funext list table
  induction list generalizing table with
  | nil => rfl
  | cons c rest ih =>
    have tail : table.tail = table.rec [] fun _ lower _ => lower := by cases table <;> rfl
    cases rest with
    | nil => simp [descend, Bernstein.descend, Linear.timesInt_eq]
    | cons d rest =>
      rw [Bernstein.descend, ← ih, tail]
      show Int.rec (motive := fun _ => Int) _ _ (descend inner f.times (d :: rest) _) = _
      cases descend inner f.times (d :: rest) _ <;> cases inner c table <;>
        simp [difference_eq, Linear.timesInt] <;> omega

def signMask (bits count : Nat) : Nat :=
  (((Nat.shiftLeft 𝟙 (bits.succ.mul count)).sub 𝟙).div
    ((Nat.shiftLeft 𝟙 bits.succ).sub 𝟙)).shiftLeft bits

def isOk (P : Trivariate) (degree zDegree norm : Nat) (S : Simplex) : Bool :=
  S.rec fun v0 v1 v2 v3 => v0.rec fun u0 x0 y0 z0 => v1.rec fun u1 x1 y1 z1 =>
  v2.rec fun u2 x2 y2 z2 => v3.rec fun u3 x3 y3 z3 =>
    let size := max (max (((u0.add u1).add u2).add u3) (((x0.add x1).add x2).add x3))
      (max (((y0.add y1).add y2).add y3) (((z0.add z1).add z2).add z3))
    let bits := (log2 (norm.mul (size.pow degree))).succ
    let n := degree.succ
    let near := bits.succ.mul n
    let far := bits.succ.mul (n.mul degree)
    (descend (descend (fun row table => dot row (head [] table) 𝟘 𝟘)
        (times (y0.add (y1.shiftLeft bits.succ)) y2 y3 near far))
      (times (x0.add (x1.shiftLeft bits.succ)) x2 x3 near far) P
      (powers (times (u0.add (u1.shiftLeft bits.succ)) u2 u3 near far)
        (times (z0.add (z1.shiftLeft bits.succ)) z2 z3 near far) zDegree degree)).rec
      (fun packed => (packed.land (signMask bits (n.mul (n.mul n)))).beq 𝟘) fun _ => false

theorem isOk_eq (P : Measured) : isOk P.coefficients P.degree P.zDegree P.norm = P.isOk := by
  funext S
  obtain ⟨⟨⟩, ⟨⟩, ⟨⟩, ⟨⟩⟩ := S
  simp only [Measured.isOk, ← descend_eq, ← powers_eq, ← dot_eq, ← head_eq, ← max_eq,
    ← log2_eq]
  split <;> exact congrArg (Int.rec (motive := fun _ => Bool) _ _) ‹_›

/-- `Vertex.limit` for one face. -/
abbrev Limit := (unit x y z : Nat) → Nat

/-- Hands the face's limit to `next`, so that the face is looked at only once. -/
def withLimit (face : Nat) (next : Limit → Bool) : Bool :=
  (face.ble (nat_lit 3)).rec
    ((face.beq (nat_lit 4)).rec
      ((face.beq (nat_lit 5)).rec (next fun u _ _ z => z.add u) (next fun u _ y _ => y.add u))
      (next fun u x _ _ => x.add u))
    ((face.ble 𝟙).rec
      ((face.beq (nat_lit 2)).rec (next fun _ x y _ => x.add y) (next fun _ x _ z => x.add z))
      ((face.beq 𝟘).rec (next fun _ _ y z => y.add z) (next fun u _ _ _ => u)))

theorem withLimit_eq (face : Nat) (next : Limit → Bool) :
    withLimit face next = next fun u x y z => Vertex.limit ⟨u, x, y, z⟩ face := by
  rcases face with _ | _ | _ | _ | _ | _ | _ <;> rfl

/-- Whether `rest`, or the two faces differ and `low ≤ high` at all vertices. -/
def orBeyond (face other : Nat) (low high : Limit) (vertices : List Vertex) (rest : Bool) : Bool :=
  (other.beq face).rec
    ((all (fun v => v.rec fun u x y z => (low u x y z).ble (high u x y z)) vertices).rec
      rest true) rest

theorem orBeyond_eq (face other : Nat) (low high : Limit) (vertices : List Vertex) (rest : Bool) :
    orBeyond face other low high vertices rest = (!other.beq face &&
      vertices.all (fun v => (low v.unit v.x v.y v.z).ble (high v.unit v.x v.y v.z)) || rest) := by
  rw [← all_eq, orBeyond]
  cases other.beq face
  · show Bool.rec (motive := fun _ => Bool) _ _
      (all (fun v : Vertex => (low v.unit v.x v.y v.z).ble (high v.unit v.x v.y v.z)) _) = _
    cases all _ vertices <;> rfl
  · rfl

def isOut (face : Nat) (vertices : List Vertex) : Bool :=
  withLimit face fun own =>
    orBeyond face 𝟘 own (fun u _ _ _ => u) vertices <|
    orBeyond face 𝟙 own (fun _ _ y z => y.add z) vertices <|
    orBeyond face (nat_lit 2) own (fun _ x _ z => x.add z) vertices <|
    orBeyond face (nat_lit 3) own (fun _ x y _ => x.add y) vertices <|
    orBeyond face (nat_lit 4) (fun u x _ _ => x.add u) own vertices <|
    orBeyond face (nat_lit 5) (fun u _ y _ => y.add u) own vertices <|
    orBeyond face (nat_lit 6) (fun u _ _ z => z.add u) own vertices false

theorem isOut_eq : isOut = Bernstein.isOut := by
  funext face vertices
  simp only [isOut, withLimit_eq, orBeyond_eq]; rfl

def packedPivots (xs : List PackedTerm) : (ys zs : List PackedTerm) → Int :=
  xs.rec (fun _ _ => .ofNat 𝟘) fun a _ next ys zs =>
    ys.rec (.ofNat 𝟘) fun b ys _ => zs.rec (.ofNat 𝟘) fun c zs _ =>
      a.rec fun aSide aFar => b.rec fun bSide bFar => c.rec fun cSide cFar =>
        add (add (mul (add (mul aSide bFar) (mul aFar bSide)) cSide) (mul (mul aSide bSide) cFar))
          (next ys zs)

theorem packedPivots_eq : packedPivots = Bernstein.packedPivots := by
  funext xs ys zs
  induction xs generalizing ys zs with
  | nil => rfl
  | cons a xs ih =>
    rcases ys with _ | ⟨b, ys⟩ <;> rcases zs with _ | ⟨c, zs⟩ <;> try rfl
    rw [Bernstein.packedPivots, ← ih]
    cases a; cases b; cases c
    simp only [packedPivots, add_eq, mul_eq, Int.add_def, Int.mul_def]
    congr 1; grind

def coversAll (isOk isOut : Simplex → Bool) (trees : List Subdivision) : List Simplex → Bool :=
  trees.rec (fun list => list.rec true fun _ _ _ => false) fun tree _ next list =>
    list.rec false fun S rest _ => (covers isOk isOut tree S).rec false (next rest)

theorem coversAll_eq (P : Measured) (face : Nat) (trees : List Subdivision) (list : List Simplex) :
    Bernstein.coversAll P face trees list =
      coversAll P.isOk (Bernstein.isOut face ·.vertices) trees list := by
  induction trees generalizing list with
  | nil => cases list <;> rfl
  | cons tree _ ih =>
    rcases list with _ | ⟨S, rest⟩
    · rfl
    simp only [Bernstein.coversAll, ih, coversAll]
    cases covers _ _ tree S <;> rfl

def facePasses (frame : Frame) (box : Box) (base slope : Int) (face : Nat)
    (trees : FaceProof) : Bool :=
  trees.rec (isOut face box.corners) fun _ _ _ =>
    let P := unpack
      (unpack (unpack (fun c => c) frame.zWidth frame.degree) frame.yWidth frame.degree)
      frame.xWidth frame.degree (add base (mul (frame.limit face) slope))
    let norm := total (total (total natAbs)) P
    (frame.bound.add norm).blt (Nat.shiftLeft 𝟙 frame.bits) &&
      coversAll (isOk P ((order (order length) P).sub 𝟙)
        ((greatest (greatest length) P).sub 𝟙) norm)
        (fun S => S.rec fun v0 v1 v2 v3 => isOut face [v0, v1, v2, v3]) trees box.tetrahedra

theorem facePasses_eq : facePasses = Frame.facePasses := by
  funext frame box base slope face trees
  cases trees <;> simp only [facePasses, Frame.facePasses, coversAll_eq, ← isOk_eq,
    isOut_eq, unpack_eq, total_eq,
    order_eq, greatest_eq, length_eq, natAbs_eq, add_eq, mul_eq]
  rfl

def boxPasses (frame : Frame) (a b c : Column) (faces : List FaceProof) : Bool :=
  let passes := facePasses frame ⟨frame.unit, a.interval, b.interval, c.interval⟩
    (packedPivots a.base b.base c.base) (packedPivots a.slope b.slope c.slope)
  all (fun face => passes face (faces[face]?.getD [])) [0, 1, 2, 3, 4, 5, 6]

theorem failingFace_eq_none {frame : Frame} {a b c : Column} {faces : List FaceProof}
    (h : boxPasses frame a b c faces = true) : frame.failingFace a b c faces = none := by
  simp only [boxPasses, all_eq, facePasses_eq, packedPivots_eq, List.all_eq_true] at h
  exact List.find?_eq_none.2 fun face mem => by simp [h face mem]

end
end Formal.Bernstein.Fast
