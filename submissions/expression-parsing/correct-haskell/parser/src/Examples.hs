-- Given. Your copy of this file is replaced when your work is marked.
module Examples where

import Types

s1, s2, s3, s4 :: String
s1 = "1+7*9"
s2 = "4+x^2-8*y"
s3 = "((x))"
s4 = "(4+x)^(2-8)*y"

-- The tree of the string with the same number.
e1, e2, e3, e4 :: Expr
e1 = EApp '+' (ENum 1) (EApp '*' (ENum 7) (ENum 9))
e2 = EApp '-' (EApp '+' (ENum 4) (EApp '^' (EVar "x") (ENum 2)))
              (EApp '*' (ENum 8) (EVar "y"))
e3 = EVar "x"
e4 = EApp '*' (EApp '^' (EApp '+' (ENum 4) (EVar "x")) (EApp '-' (ENum 2) (ENum 8)))
              (EVar "y")
