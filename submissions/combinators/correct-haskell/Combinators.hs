-- Everything in parts B and C is built on the monad, and Expr lists its constructors in another order.
module Combinators where

import Control.Applicative hiding (optional)
import Control.Monad
import Data.Char
import Data.List (uncons)

type Parse a b = [a] -> [(b, [a])]

none = const []
succeed x = pure . (,) x
spot ok = filter (ok . fst) . maybe [] pure . uncons
token x = spot (x ==)

alt :: Parse a b -> Parse a b -> Parse a b
alt = liftA2 (++)
build p f = map (\(x, xs) -> (f x, xs)) . p
p >*> q = concatMap (\(x, xs) -> build q ((,) x) xs) . p

cons :: Parse a b -> Parse a [b] -> Parse a [b]
cons p ps = build (p >*> ps) (uncurry (:))

list p xs = ([], xs) : neList p xs
neList p = cons p (list p)
optional p xs = ([], xs) : build p (: []) xs
topLevel p = fst . head . filter (null . snd) . p

nTimes :: Int -> Parse a b -> Parse a [b]
nTimes n p = if n < 0 then none else foldr cons (succeed []) (replicate n p)

newtype Parser a = P (String -> Maybe (a, String))

parse :: Parser a -> String -> Maybe (a, String)
parse (P p) = p

instance Functor Parser where fmap = liftM

instance Applicative Parser where
  pure x = P (Just . (,) x)
  (<*>) = ap

instance Monad Parser where
  P p >>= f = P (p >=> uncurry (parse . f))

instance Alternative Parser where
  empty = P (\_ -> Nothing)
  P p <|> P q = P (\s -> maybe (q s) Just (p s))

item :: Parser Char
item = P uncons
sat ok = item ? ok
string s = forM s (\c -> sat (== c))

(?) :: Parser a -> (a -> Bool) -> Parser a
p ? ok = do
  x <- p
  guard (ok x)
  return x

spaced p = do
  many (sat isSpace)
  x <- p
  many (sat isSpace)
  return x

sepBy1 :: Parser a -> Parser b -> Parser [a]
sepBy1 p sep = p >>= \x -> fmap (x :) ((sep >> sepBy1 p sep) <|> return [])

series :: Parser a -> Parser (a -> a -> a) -> Parser a
series p op = p >>= more
  where
    more x = (op >>= \f -> p >>= more . f x) <|> return x

data Expr = Expr :* Expr | Expr :+ Expr | Expr :- Expr | Var Char | Num Int

expr, term, factor :: Parser Expr
expr = series term (symbol '+' (:+) <|> symbol '-' (:-))
term = series factor (symbol '*' (:*))
factor = spaced (fmap Var (sat isLower) <|> fmap (Num . read) (some (sat isDigit))) <|> bracketed
  where
    bracketed = symbol '(' id <*> expr <* symbol ')' ()

symbol :: Char -> a -> Parser a
symbol c meaning = spaced (sat (== c)) >> return meaning
