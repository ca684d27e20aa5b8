-- Each instance stands alone, so that a known mistake in one shows only where that instance is used.
module Combinators where

import Control.Applicative (Alternative (..))
import Data.Char

type Parse a b = [a] -> [(b, [a])]

infixr 5 >*>

none :: Parse a b
none _ = []

succeed :: b -> Parse a b
succeed value input = [(value, input)]

spot :: (a -> Bool) -> Parse a a
spot test (x : rest) | test x = [(x, rest)]
spot _ _ = []

token :: Eq a => a -> Parse a a
token wanted = spot (== wanted)

alt :: Parse a b -> Parse a b -> Parse a b
alt p q input = p input ++ q input

(>*>) :: Parse a b -> Parse a c -> Parse a (b, c)
(p >*> q) input = [((x, y), end) | (x, middle) <- p input, (y, end) <- q middle]

build :: Parse a b -> (b -> c) -> Parse a c
build p f input = [(f x, rest) | (x, rest) <- p input]

list :: Parse a b -> Parse a [b]
list p = succeed [] `alt` neList p

neList :: Parse a b -> Parse a [b]
neList p = (p >*> list p) `build` uncurry (:)

optional :: Parse a b -> Parse a [b]
optional p = succeed [] `alt` nTimes 1 p

nTimes :: Int -> Parse a b -> Parse a [b]
nTimes count p
  | count < 0 = none
  | count == 0 = succeed []
  | otherwise = (p >*> nTimes (count - 1) p) `build` uncurry (:)

topLevel :: Parse a b -> [a] -> b
topLevel p input = case [x | (x, []) <- p input] of
  first : _ -> first
  [] -> error "no parse reads the whole input"

type Step a = String -> Maybe (a, String)

newtype Parser a = P {parse :: Step a}

item :: Parser Char
item = P next
  where
    next (c : rest) = Just (c, rest)
    next [] = Nothing

sat :: (Char -> Bool) -> Parser Char
sat test = item ? test

string :: String -> Parser String
string = traverse (sat . (==))

instance Functor Parser where
  fmap f p = P $ \text -> do
    (x, rest) <- parse p text
    Just (f x, rest)

instance Applicative Parser where
  pure x = P $ \text -> Just (x, text)
  p <*> q = P $ \text -> do
    (f, middle) <- parse p text
    (x, end) <- parse q middle
    Just (f x, end)

instance Monad Parser where
  p >>= next = P $ \text -> do
    (x, rest) <- parse p text
    parse (next x) rest

instance Alternative Parser where
  empty = P (const Nothing)
  p <|> q = P $ \text -> parse p text <|> parse q text

infix 7 ?

(?) :: Parser a -> (a -> Bool) -> Parser a
p ? test = P $ \text -> case parse p text of
  Just (x, rest) | test x -> Just (x, rest)
  _ -> Nothing

spaced :: Parser a -> Parser a
spaced p = blanks *> p <* blanks
  where
    blanks = many (sat isSpace)

sepBy1 :: Parser a -> Parser b -> Parser [a]
sepBy1 p separator = (:) <$> p <*> many (separator *> p)

series :: Parser a -> Parser (a -> a -> a) -> Parser a
series p operator = joined <$> p <*> many ((,) <$> operator <*> p)
  where
    joined = foldl (\left (op, right) -> left `op` right)

infixl 6 :+, :-
infixl 7 :*

data Expr = Num Int | Var Char | Expr :+ Expr | Expr :- Expr | Expr :* Expr
  deriving (Eq, Show)

expr :: Parser Expr
expr = series term ((:+) <$ string "+" <|> (:-) <$ string "-")
  where
    term = series (spaced factor) ((:*) <$ string "*")
    factor = Num . read <$> some (sat isDigit) <|> Var <$> sat isLower <|> string "(" *> expr <* string ")"
