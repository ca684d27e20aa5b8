"""Rules on method in Haskell: unusual ways to keep them, and ways to hide a breach."""
import pytest

from rule_samples import BROKEN, KEPT, UNSURE, Samples

HEAD = """
    module Work where
    import qualified Data.List as L
    import qualified Data.Map as M
    import Data.Function (fix)
    import Data.Char
    import Handed
    import Tools
    """
FILES = {"Tools.hs": """
    module Tools where
    farRecursion, farSum :: Int -> Int
    farRecursion n = if n == 0 then 0 else n + farRecursion (n - 1)
    farSum n = sum [k | k <- [1 .. n]]
    """}
GIVEN = {"Handed.hs": """
    module Handed where
    givenSum :: Int -> Int
    givenSum n = if n == 0 then sum [k | k <- []] else n + givenSum (n - 1)
    """}
SAMPLES = [(name, rule, ruling, "@ :: Int -> Int\n" + code) for name, rule, ruling, code in [
    ("direct", "require recursion", KEPT, "@ 0 = 0\n@ n = n + @ (n - 1)"),
    ("mutual", "require recursion", KEPT, "@ 0 = 0\n@ n = n + @' n\n@' n = @ (n - 1)"),
    ("inWhere", "require recursion", KEPT, "@ = go 0 where\n  go t 0 = t\n  go t k = go (t + k) (k - 1)"),
    ("knot", "require recursion", KEPT, "@ n = let ts = 0 : zipWith (+) ts [1 ..] in ts !! n"),
    ("fixed", "require recursion", KEPT, "@ = fix (\\again n -> if n == 0 then 0 else n + again (n - 1))"),
    ("operator", "require recursion", KEPT, "@ n = 0 <+> n\nt <+> 0 = t\nt <+> k = (t + k) <+> (k - 1)"),
    ("otherFile", "require recursion", KEPT, "@ = farRecursion"),
    ("folds", "require recursion", BROKEN, "@ n = foldr (+) 0 [1 .. n] -- @ (n - 1)"),
    ("unusedWhere", "require recursion", BROKEN, "@ n = sum [1 .. n] where go k = go k"),
    ("neverTaken", "require recursion", BROKEN, "@ n\n  | False = @ n\n  | True = if True then sum [1 .. n] else @ n"),
    ("givensRecursion", "require recursion", BROKEN, "@ = givenSum"),
    ("hiddenRecursion", "forbid recursion", BROKEN, "@ n = t where (t, _) = (farRecursion n, ())"),
    ("shadowed", "forbid recursion", KEPT, "@ n = let @ = sum [1 .. n] in (\\@ -> @) @"),
    ("ownClass", "forbid recursion", BROKEN,
     "@ = add\nclass Adds a where add :: a -> a\ninstance Adds Int where add = farRecursion"),
    ("shown", "forbid recursion", UNSURE,
     "@ = read . show . Box\nnewtype Box = Box Int\ninstance Show Box where show (Box n) = show (sum [1 .. n])"),

    ("guarded", "require comprehensions", KEPT, "@ n = head [sum [1 .. n] | n >= 0]"),
    ("farComprehension", "require comprehensions", KEPT, "@ = farSum"),
    ("range", "require comprehensions", BROKEN, "@ n = sum (do { k <- [1 .. n]; [k] })"),
    ("hiddenComprehension", "forbid comprehensions", BROKEN, "@ = let f = farSum in f"),
    ("lacksThem", "forbid loops mutation", KEPT, "@ = farSum"),

    ("plainSum", "forbid sum", BROKEN, "@ n =\n  sum [1 .. n]"),
    ("qualifiedSum", "forbid sum", BROKEN, "@ n = L.sum [1 .. n]"),
    ("hiddenSum", "forbid sum", BROKEN, "@ = farSum"),
    ("variable", "forbid sum", KEPT, "@ sum = givenSum sum + 0 * length \"{Name: sum} (\" {- sum -}"),
    ("ownSum", "forbid sum", KEPT, "@ n = sum n where sum = farRecursion"),
    ("literal", "forbid fromInteger negate enumFromTo", KEPT, "@ n = sum [1 .. n] + (-0)"),
    ("appends", "forbid (++)", BROKEN, "@ n = sum ([] ++ [1 .. n])"),
    ("listModule", "forbid Data.List", BROKEN, "@ n = sum (L.nub [1 .. n])"),
    ("charModule", "forbid Data.Char", BROKEN, "@ n = ord (chr (sum [1 .. n]))"),
    ("mapModule", "forbid Data.Map", BROKEN, "@ n = M.foldr (+) 0 (M.fromList (zip [1 .. n] [1 ..]))"),
    ("noModule", "forbid Data.List Data.Map Data.Foldable", KEPT, "@ n = foldr (+) 0 [sum [1 .. n]]"),
    ("pointFree", "require foldr", KEPT, "@ = (`fold` 0) . enumFromTo 1 where fold xs z = foldr (+) z xs"),
    ("fullName", "require Data.List.foldr", KEPT, "@ n = foldr (+) 0 [1 .. n]"),
    ("otherFold", "require foldr", BROKEN, "@ n = foldl (+) 0 [1 .. n]"),
    ("reuses", "forbid direct", BROKEN, "@ = direct"),
    ("salvaged", "forbid abs", BROKEN, "@ = abs . farSum\nfaulty :: Int\nfaulty = 'x' + True"),
]]


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    return Samples(tmp_path_factory.mktemp("haskell"), "haskell", "Work.hs", SAMPLES, HEAD, FILES,
                   {"given": ["Handed.hs"]}, GIVEN)


def test_each_is_judged_as_a_person_would(samples):
    assert samples.misjudged() == {}


def test_a_note_names_the_rule_the_helper_and_the_line(samples):
    assert samples.note("plainSum").endswith(f"but it does on line {samples.line_of('plainSum n =') + 1}.")
    assert samples.note("hiddenSum").endswith("but farSum, which it reaches, does on line 4 of Tools.hs.")
