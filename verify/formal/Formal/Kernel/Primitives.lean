import Formal.Bernstein.Boxes

/-!
# Small functions, restated for Lean's kernel

The kernel's time goes into reduction steps, and hardly into the big numbers. Pattern matching,
structural recursion and operators each unfold through many steps, where a bare recursor takes one.
The compiler does not accept recursors, so each function here is proved equal to a readable one.
-/
namespace Formal.Bernstein.Fast
noncomputable section
variable {α : Type}

local notation "𝟘" => nat_lit 0
local notation "𝟙" => nat_lit 1

def difference (m n : Nat) : Int := (n.ble m).rec (.negSucc (n.sub m.succ)) (.ofNat (m.sub n))

theorem difference_eq (m n : Nat) : difference m n = m - n := by
  unfold difference
  cases h : n.ble m
  · have := Nat.not_le_of_not_ble_eq_true (h ▸ Bool.false_ne_true)
    show Int.negSucc (n - (m + 1)) = _; omega
  · have := Nat.le_of_ble_eq_true h
    show ((m - n : Nat) : Int) = _; omega

def add (a b : Int) : Int :=
  a.rec (fun m => b.rec (fun n => .ofNat (m.add n)) fun n => difference m n.succ)
    fun m => b.rec (fun n => difference n m.succ) fun n => .negSucc (m.add n).succ

theorem add_eq (a b : Int) : add a b = a + b := by
  cases a <;> cases b <;> simp only [add, difference_eq] <;> first | rfl | (simp; omega)

def mul (a b : Int) : Int :=
  a.rec (fun m => b.rec (fun n => .ofNat (m.mul n)) fun n => difference 𝟘 (m.mul n.succ))
    fun m => b.rec (fun n => difference 𝟘 (m.succ.mul n)) fun n => .ofNat (m.succ.mul n.succ)

theorem mul_eq (a b : Int) : mul a b = a * b := by
  cases a <;> cases b <;> simp only [mul, difference_eq] <;>
    first | rfl | simp [Int.negSucc_eq, Int.mul_neg, Int.neg_mul]

def max (m n : Nat) : Nat := (m.ble n).rec m n

theorem max_eq (m n : Nat) : max m n = Max.max m n := by
  simp only [Nat.max_def, ← Nat.ble_eq, max]; cases m.ble n <;> rfl

/-- `Nat.log2` takes a step for each bit. This skips `bits` of them, if there are as many. -/
def skipping (bits : Nat) (next : Nat → Nat) (n : Nat) : Nat :=
  ((n.shiftRight bits).beq 𝟘).rec (bits.add (next (n.shiftRight bits))) (next n)

theorem skipping_eq (bits : Nat) : skipping bits Nat.log2 = Nat.log2 := by
  funext n
  unfold skipping
  cases h : (n.shiftRight bits).beq 𝟘
  case true => rfl
  have nonzero : n >>> bits ≠ 0 := Nat.ne_of_beq_eq_false h
  show bits + (n >>> bits).log2 = _
  clear h
  induction bits with
  | zero => simp
  | succ k ih =>
    rw [Nat.shiftRight_succ] at nonzero ⊢
    generalize n >>> k = m at *
    rw [← ih (by omega), Nat.log2_def m, if_pos (by omega)]; omega

def log2 : Nat → Nat :=
  skipping (nat_lit 256) <| skipping (nat_lit 128) <| skipping (nat_lit 64) <|
    skipping (nat_lit 32) <|
    skipping (nat_lit 16) <| skipping (nat_lit 8) <| skipping (nat_lit 4) Nat.log2

theorem log2_eq : log2 = Nat.log2 := by simp only [log2, skipping_eq]

def total (f : α → Nat) (list : List α) : Nat := list.rec 𝟘 fun c _ rest => (f c).add rest

theorem total_eq : @total α = Bernstein.total := by
  funext f list; induction list with
  | nil => rfl
  | cons c _ ih => exact congrArg (f c + ·) ih

def greatest (f : α → Nat) (list : List α) : Nat := list.rec 𝟘 fun c _ rest => max (f c) rest

theorem greatest_eq : @greatest α = Bernstein.greatest := by
  funext f list; induction list with
  | nil => rfl
  | cons c _ ih => exact (max_eq ..).trans (congrArg (Max.max (f c)) ih)

def order (f : α → Nat) (list : List α) : Nat := list.rec 𝟘 fun c _ rest => max (f c) rest.succ

theorem order_eq : @order α = Bernstein.order := by
  funext f list; induction list with
  | nil => rfl
  | cons c _ ih => exact (max_eq ..).trans (congrArg (fun n => Max.max (f c) (n + 1)) ih)

def length (list : List α) : Nat := list.rec 𝟘 fun _ _ rest => rest.succ

theorem length_eq : @length α = List.length := by
  funext list; induction list with
  | nil => rfl
  | cons c _ ih => exact congrArg (· + 1) ih

def natAbs (a : Int) : Nat := a.rec (fun n => n) Nat.succ

theorem natAbs_eq : natAbs = Int.natAbs := by funext a; cases a <;> rfl

def all (test : α → Bool) (list : List α) : Bool :=
  list.rec true fun c _ rest => (test c).rec false rest

theorem all_eq (test : α → Bool) (list : List α) : all test list = list.all test := by
  induction list with
  | nil => rfl
  | cons c rest ih => rw [List.all_cons, ← ih]; simp only [all]; cases test c <;> rfl

/-- Whether `a` is 0 decides between the two. -/
def ifZero (a : Int) (zero other : α) : α :=
  a.rec (fun n => (n.beq 𝟘).rec other zero) fun _ => other

def unpack (inner : Int → α) (width more : Nat) : Int → List α :=
  more.rec (fun V => ifZero V [] [inner V]) fun _ rest V => ifZero V [] <|
    (add V (.ofNat (Nat.shiftLeft 𝟙 (width.sub 𝟙)))).rec
      (fun n => inner (add V (difference 𝟘 ((n.shiftRight width).shiftLeft width))) ::
        rest (.ofNat (n.shiftRight width)))
      fun n => inner (add V (.ofNat ((n.shiftRight width).succ.shiftLeft width))) ::
        rest (.negSucc (n.shiftRight width))

theorem ifZero_eq (a : Int) (zero other : α) :
    ifZero a zero other = if a = 0 then zero else other := by
  rcases a with (_ | _) | _ <;> rfl

theorem unpack_eq : @unpack α = Bernstein.unpack := by
  funext inner width more V
  fun_induction Bernstein.unpack inner width more V with
  | case1 more => cases more <;> rfl
  | case2 V nonzero => exact (ifZero_eq ..).trans (if_neg nonzero)
  | case3 more V nonzero high ih =>
    refine (ifZero_eq ..).trans ((if_neg nonzero).trans ?_)
    have same : high = add V (.ofNat (Nat.shiftLeft 𝟙 (width.sub 𝟙))) >>> width := by
      rw [add_eq]; rfl
    rw [← ih, same]
    cases add V (.ofNat (Nat.shiftLeft 𝟙 (width.sub 𝟙))) with
    | ofNat n =>
      refine congrArg (inner · :: _) ?_
      show add V (difference 0 ((n >>> width) <<< width)) = V - (n >>> width : Nat) * _
      simp [add_eq, difference_eq, Nat.shiftLeft_eq, Int.sub_eq_add_neg]
    | negSucc n =>
      refine congrArg (inner · :: _) ?_
      show add V ((n >>> width + 1) <<< width : Nat) = V - .negSucc (n >>> width) * _
      simp [add_eq, Nat.shiftLeft_eq, Int.negSucc_eq, Int.neg_mul]

end
end Formal.Bernstein.Fast
