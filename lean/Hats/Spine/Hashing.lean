import Hats.Spine.Lines
import Hats.Spine.Spreading
import Hats.Win.Table

/-! Each page is a won game, whose bear 0 stands for the spine and wears the class of its colouring. If all other bears
are wrong, every page guesses that class, and the spine covers the few colourings for which that holds. -/

namespace Hats.Hashing

structure Page where
  game : Setup
  won : Won game
  /-- Its bear `v` is the bear `offset + v` of the whole game, unless it is 0. -/
  offset : Nat

/-- One bear with no colour, which stands in for a page that is not there. -/
def Page.idle : Page := ⟨listed [.empty], ⟨fun _ _ => [], ⟨by simp, by simp⟩, fun _ fits => nomatch fits 0 (by decide)⟩,
    0⟩

structure Plan where
  spine : Spine
  maps : Maps
  /-- The number of their rows, which the kernel may be unable to read. -/
  points : Nat
  left : Nat
  page : Nat → Page
  /-- The page of each bear outside the spine. -/
  owner : Nat → Nat

/-- What a bear of the page looks at in the whole game. -/
def Page.looks (page : Page) (spine : Nat) (v : Nat) : List Nat :=
  (page.game.looks v).flatMap fun w => if w = 0 then List.range spine else [page.offset + w]

def Plan.Valid (H : Plan) (P : Setup) : Prop :=
  let K := H.spine.setup
  H.points = product K.colors K.bears ∧ (∀ s ≤ H.left, H.spine.Takes s) ∧
    (∀ v ∈ K.bears, v ∈ P.bears ∧ P.colors v ≤ K.colors v ∧ K.guesses v ≤ P.guesses v ∧ ∀ w ∈ K.looks v,
        w ∈ P.looks v) ∧
    ∀ j ∈ H.maps.pages,
      let (Q, offset) := ((H.page j).game, (H.page j).offset)
      (0 ∈ Q.bears ∧ 0 ∉ Q.looks 0 ∧ each H.maps.classes j ≤ Q.colors 0 ∧ Q.guesses 0 ≤ each H.maps.guesses j ∧
        ∀ v ∈ K.bears, ∀ w ∈ Q.looks 0, offset + w ∈ P.looks v) ∧
      ∀ v ∈ Q.bears, v ≠ 0 → offset + v ∈ P.bears ∧ H.spine.size ≤ offset + v ∧ H.owner (offset + v) = j ∧
        P.colors (offset + v) ≤ Q.colors v ∧ Q.guesses v ≤ P.guesses (offset + v) ∧
        ∀ w ∈ (H.page j).looks H.spine.size v, w ∈ P.looks (offset + v)

instance (H : Plan) (P) : Decidable (H.Valid P) := by
  unfold Plan.Valid
  dsimp only
  refine @instDecidableAnd _ _ _ (@instDecidableAnd _ _ _
      (@instDecidableAnd _ _ _ (@List.decidableBAll _ _ (fun _ => ?_) _)))
  exact @instDecidableAnd _ _ inferInstance inferInstance

theorem Plan.won (H : Plan) {P : Setup} {most} (spread : H.maps.check H.left most = true)
    (counted : H.maps.rows.length = H.points) (valid : H.Valid P) :
    Won P := by
  have ⟨count, takes, within, pages⟩ := valid
  simp only at pages
  rw [← counted] at count
  have ⟨f, won⟩ := strategies (l := H.maps.pages) fun j _ => (H.page j).won
  let bears := List.range H.spine.size
  let point code := bears.map (digit H.spine.colors bears code)
  let code (x : Arrangement) := ((List.range H.maps.rows.length).find? (point · = bears.map x)).getD 0
  have coded x (fits : H.spine.setup.Fits x) : code x < H.maps.rows.length ∧ point (code x) = bears.map x := by
    have ⟨c, lt, digits⟩ := exists_code fits
    have ⟨d, found⟩ := Option.isSome_iff_exists.mp <| (List.find?_isSome (p := (point · = bears.map x))).mpr
      ⟨c, List.mem_range.mpr (count ▸ lt), decide_eq_true (List.map_congr_left digits)⟩
    simpa [code, found] using And.intro (List.mem_of_find?_eq_some found) (List.find?_some found)
  let row x := H.maps.rows.getD (code x) []
  let hats j (a : Arrangement) : Arrangement := fun v => if v = 0 then each (row a) j else a ((H.page j).offset + v)
  let Plays j u v := j ∈ H.maps.pages ∧ v ∈ (H.page j).game.bears ∧ v ≠ 0 ∧ (H.page j).offset + v = u
  let bets a j := f j 0 (hats j a)
  refine Won.by_spine (Q := H.spine.setup)
    (fun u a => let j := H.owner u; let v := u - (H.page j).offset; if Plays j u v then f j v (hats j a) else [])
    (fun a x => H.maps.guessedByAll (bets a) (row x) = true) within (fun u _ _ => ?_) (fun v hv a b same => ?_)
    fun a fits wrong => ⟨?_, List.all_eq_true.mpr fun j hj => ?_⟩
  · dsimp only
    generalize H.owner u = j
    generalize u - (H.page j).offset = v
    by_cases plays : Plays j u v <;> simp only [plays, if_true, if_false]
    · obtain ⟨hj, hv, other, rfl⟩ := plays
      have ⟨_, _, _, _, guesses, looks⟩ := (pages j hj).2 v hv other
      refine ⟨fun a => Nat.le_trans ((won j hj).1.few v hv _) guesses, fun a b same =>
          (won j hj).1.blind v hv _ _ fun w hw => ?_⟩
      have same x hx := same x (looks x (List.mem_flatMap.mpr ⟨w, hw, hx⟩))
      by_cases spine : w = 0 <;> simp only [hats, spine, if_true, if_false] at same ⊢
      · simp only [row, code, bears, List.map_congr_left same]
      · exact same _ (by simp)
    · simp
  · have alike j (hj : j ∈ H.maps.pages) : bets a j = bets b j :=
      have ⟨present, honest, _, _, looks⟩ := (pages j hj).1
      (won j hj).1.blind 0 present _ _ fun w hw => by simp only [hats, same _ (looks v hv w hw), show w ≠ 0 by
          grind, if_false]
    simp +contextual only [Maps.guessedByAll, List.all_eq_true, alike]
  · have few := Maps.few_guessed (bets := bets a) spread fun j hj =>
      Nat.le_trans ((won j hj).1.few 0 (pages j hj).1.1 _) (pages j hj).1.2.2.2.1
    rw [← map_getD_range H.maps.rows [], List.filter_map, List.length_map, ← List.length_map point] at few
    have ⟨g, allowed, covers⟩ := H.spine.covers (points := distinct _)
      (fun s le => takes s (Nat.le_trans le (Nat.le_trans (length_le_of_nodup (nodup_distinct _) fun _ =>
          mem_distinct.mp) few)))
      (nodup_distinct _) fun x hx => by
        obtain ⟨_, _, rfl⟩ := List.mem_map.mp (mem_distinct.mp hx)
        simp [point, bears]
    exact ⟨g, allowed, fun x fits guessed => covers x fits <| mem_distinct.mpr <| List.mem_map.mpr
      ⟨code x, List.mem_filter.mpr ⟨List.mem_range.mpr (coded x fits).1, guessed⟩, (coded x fits).2⟩⟩
  · have lt := (coded a fun v hv => Nat.lt_of_lt_of_le (fits v (within v hv).1) (within v hv).2.1).1
    have inRange := List.all_eq_true.mp (List.all_eq_true.mp (Bool.and_eq_true_iff.mp spread).1 (row a)
        (by simp [row, lt])) j hj
    have ⟨v, hv, right⟩ := (won j hj).2 (hats j a) fun v hv => by
      by_cases spine : v = 0 <;> simp only [hats, spine, if_true, if_false]
      · exact Nat.lt_of_lt_of_le (of_decide_eq_true inRange) (pages j hj).1.2.2.1
      · have ⟨present, _, _, colors, _⟩ := (pages j hj).2 v hv spine
        exact Nat.lt_of_lt_of_le (fits _ present) colors
    by_cases spine : v = 0
    · simpa [hats, bets, spine] using right
    have ⟨present, outside, owner, _⟩ := (pages j hj).2 v hv spine
    refine absurd ?_ (wrong _ present (by simpa [Spine.setup] using outside))
    simpa [owner, Plays, hj, hv, spine, hats] using right

end Hats.Hashing
