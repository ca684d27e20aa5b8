-- Given. Your copy of this file is replaced when your work is marked.
module Types where

type Operator = Char

type Precedence = Int

data Associativity = L | N | R
  deriving (Eq, Show)

data Token = TNum Int | TVar String | TOp Operator
  deriving (Eq, Show)

data Expr = ENum Int | EVar String | EApp Operator Expr Expr
  deriving (Eq, Show)

-- The top of a stack is the head of its list.
type ExprStack = [Expr]

type OpStack = [Operator]
