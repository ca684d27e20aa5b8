-- Replace each `undefined`. Keep the names and types that are here, and add any helpers that you like.
module Combinators where

import Control.Applicative (Alternative (..))
import Data.Char

-- Part A: lists of successes

type Parse a b = [a] -> [(b, [a])]

infixr 5 >*>

-- Question 1

none :: Parse a b
none = undefined

succeed :: b -> Parse a b
succeed = undefined

spot :: (a -> Bool) -> Parse a a
spot = undefined

token :: Eq a => a -> Parse a a
token = undefined

-- Question 2

alt :: Parse a b -> Parse a b -> Parse a b
alt = undefined

(>*>) :: Parse a b -> Parse a c -> Parse a (b, c)
(>*>) = undefined

build :: Parse a b -> (b -> c) -> Parse a c
build = undefined

-- Question 3

list :: Parse a b -> Parse a [b]
list = undefined

neList :: Parse a b -> Parse a [b]
neList = undefined

optional :: Parse a b -> Parse a [b]
optional = undefined

nTimes :: Int -> Parse a b -> Parse a [b]
nTimes = undefined

topLevel :: Parse a b -> [a] -> b
topLevel = undefined

-- Part B: a type of parsers

type Step a = String -> Maybe (a, String)

newtype Parser a = P {parse :: Step a}

-- Question 4

item :: Parser Char
item = undefined

sat :: (Char -> Bool) -> Parser Char
sat = undefined

string :: String -> Parser String
string = undefined

-- Question 5

instance Functor Parser where
  fmap = undefined

-- Question 6

instance Applicative Parser where
  pure = undefined
  (<*>) = undefined

-- Question 7

instance Monad Parser where
  (>>=) = undefined

-- Question 8

instance Alternative Parser where
  empty = undefined
  (<|>) = undefined

-- Part C: grammars

-- Question 9

infix 7 ?

(?) :: Parser a -> (a -> Bool) -> Parser a
(?) = undefined

spaced :: Parser a -> Parser a
spaced = undefined

sepBy1 :: Parser a -> Parser b -> Parser [a]
sepBy1 = undefined

series :: Parser a -> Parser (a -> a -> a) -> Parser a
series = undefined

-- Question 10

infixl 6 :+, :-
infixl 7 :*

data Expr = Num Int | Var Char | Expr :+ Expr | Expr :- Expr | Expr :* Expr
  deriving (Eq, Show)

expr :: Parser Expr
expr = undefined
