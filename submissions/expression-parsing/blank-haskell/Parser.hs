-- Expression Parsing. Replace each undefined with your answer.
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
precedence = undefined

associativity :: Operator -> Associativity
associativity = undefined

-- Question 2 (2 marks)

supersedes :: Operator -> Operator -> Bool
supersedes = undefined

-- Question 3 (6 marks). The text is a well-formed expression.

tokenise :: String -> [Token]
tokenise = undefined

-- Question 4 (2 marks). The text is a well-formed expression.

allVars :: String -> [String]
allVars = undefined

-- Question 5 (5 marks without brackets, and 3 more with them). The top of each stack is its first element.

parse :: [Token] -> ExprStack -> OpStack -> Expr
parse = undefined
