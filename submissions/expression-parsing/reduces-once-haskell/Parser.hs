-- Pushes an operator after at most one reduction, so a+b*c-d becomes a+((b*c)-d).
module Parser where

import Data.Char
import Data.List
import Data.Maybe

import Examples
import Types

-- Given: leave these as they are.

ops :: [Operator]
ops = "+-*/^()$"

opTable :: [(Operator, (Precedence, Associativity))]
opTable =
  [ ('$', (0, N)), ('(', (1, N)), (')', (1, N))
  , ('+', (6, L)), ('-', (6, L)), ('*', (7, L)), ('/', (7, L)), ('^', (8, R))
  ]

stringToInt :: String -> Int
stringToInt = read

prettyExpr :: Expr -> String
prettyExpr (ENum value) = show value
prettyExpr (EVar name) = name
prettyExpr (EApp op left right) = "(" ++ prettyExpr left ++ [op] ++ prettyExpr right ++ ")"

parseExpr :: String -> Expr
parseExpr text = parse (tokenise text) [] ['$']

-- Question 1 (2 marks). The operator is in opTable.

precedence :: Operator -> Precedence
precedence op = fst (fromJust (lookup op opTable))

associativity :: Operator -> Associativity
associativity op = snd (fromJust (lookup op opTable))

-- Question 2 (2 marks)

supersedes :: Operator -> Operator -> Bool
supersedes '(' _ = True
supersedes _ '(' = True
supersedes a b = precedence a > precedence b || precedence a == precedence b && associativity a == R

-- Question 3 (6 marks). The text is a well-formed expression.

tokenise :: String -> [Token]
tokenise [] = []
tokenise text@(c : cs)
  | isSpace c = tokenise cs
  | c `elem` ops = TOp c : tokenise cs
  | isDigit c = TNum (stringToInt word) : tokenise rest
  | otherwise = TVar word : tokenise rest
  where
    (word, rest) = span isAlphaNum text

-- Question 4 (2 marks). The text is a well-formed expression.

allVars :: String -> [String]
allVars text = nub [name | TVar name <- tokenise text]

-- Question 5 (5 marks without brackets, and 3 more with them). The top of each stack is its first element.

parse :: [Token] -> ExprStack -> OpStack -> Expr
parse [] [expr] _ = expr
parse (TNum value : tokens) exprs stack = parse tokens (ENum value : exprs) stack
parse (TVar name : tokens) exprs stack = parse tokens (EVar name : exprs) stack
parse (TOp ')' : tokens) exprs ('(' : stack) = parse tokens exprs stack
parse (TOp op : tokens) exprs stack@(top : _)
  | supersedes op top = parse tokens exprs (op : stack)
parse (TOp op : tokens) (right : left : exprs) (top : stack)
  | op /= ')' = parse tokens (EApp top left right : exprs) (op : stack)
parse tokens (right : left : exprs) (top : stack) = parse tokens (EApp top left right : exprs) stack
