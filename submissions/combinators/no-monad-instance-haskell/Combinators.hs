-- Right, but the Monad instance has been deleted. Nothing else here needs it.
module Combinators where

import Control.Applicative (Alternative (..), liftA2)
import Data.Char
import Data.Maybe

none _ = []
succeed v s = [(v, s)]
spot f s = [(x, drop 1 s) | x <- take 1 s, f x]
token t s = spot (== t) s
alt p q s = concat [p s, q s]
(>*>) p q s = [((a, b), u) | (a, t) <- p s, (b, u) <- q t]
build p f s = [(f a, t) | (a, t) <- p s]
list p s = ([], s) : neList p s
neList p s = [(a : as, u) | (a, t) <- p s, (as, u) <- list p t]
optional p s = ([], s) : nTimes 1 p s
topLevel p s = head [a | (a, []) <- p s]

nTimes :: Int -> ([a] -> [(b, [a])]) -> [a] -> [([b], [a])]
nTimes 0 _ s = [([], s)]
nTimes n p s = [(a : as, u) | n > 0, (a, t) <- p s, (as, u) <- nTimes (n - 1) p t]

type Step a = String -> Maybe (a, String)

newtype Parser a = P {parse :: Step a}

instance Functor Parser where
  fmap f (P p) = P (fmap (\(a, t) -> (f a, t)) . p)

instance Applicative Parser where
  pure a = P (\s -> Just (a, s))
  P p <*> q = P (\s -> p s >>= \(f, t) -> parse (fmap f q) t)

instance Alternative Parser where
  empty = P (const Nothing)
  P p <|> P q = P (\s -> if isJust (p s) then p s else q s)

item = sat (const True)
sat f = P (listToMaybe . spot f)
string "" = pure ""
string (c : cs) = liftA2 (:) (sat (== c)) (string cs)

P p ? f = P (\s -> listToMaybe [r | Just r <- [p s], f (fst r)])
spaced (P p) = P (fmap (fmap (dropWhile isSpace)) . p . dropWhile isSpace)

sepBy1 :: Parser a -> Parser b -> Parser [a]
sepBy1 p s = liftA2 (:) p (many (s *> p))

series :: Parser a -> Parser (a -> a -> a) -> Parser a
series p o = liftA2 (foldl (flip id)) p (many (liftA2 flip o p))

data Expr = Num Int | Var Char | Expr :+ Expr | Expr :- Expr | Expr :* Expr

expr :: Parser Expr
expr = spaced atom `series` ((:*) <$ sat (== '*')) `series` ((:+) <$ sat (== '+') <|> (:-) <$ sat (== '-'))
  where
    atom = sat (== '(') *> expr <* sat (== ')') <|> Var <$> sat isLower <|> Num . read <$> some (sat isDigit)
