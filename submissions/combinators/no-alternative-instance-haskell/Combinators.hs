-- Only parts B and C, with a choice of its own in place of an Alternative instance.
module Combinators where

import Data.Char

type Step a = String -> Maybe (a, String)

newtype Parser a = P {parse :: Step a}

instance Functor Parser where
  fmap f p = p >>= pure . f

instance Applicative Parser where
  pure v = P (\input -> Just (v, input))
  pf <*> pv = pf >>= \f -> fmap f pv

instance Monad Parser where
  p >>= f = P $ \input -> case parse p input of
    Nothing -> Nothing
    Just (v, out) -> parse (f v) out

orElse :: Parser a -> Parser a -> Parser a
orElse p q = P (\input -> maybe (parse q input) Just (parse p input))

star :: Parser a -> Parser [a]
star p = (p >>= \v -> fmap (v :) (star p)) `orElse` pure []

item = P (\input -> if null input then Nothing else Just (head input, tail input))
sat ok = item ? ok
string wanted = mapM (\c -> sat (c ==)) wanted

p ? ok = p >>= \v -> if ok v then pure v else P (const Nothing)
spaced p = star (sat isSpace) *> p <* star (sat isSpace)
sepBy1 p sep = (:) <$> p <*> star (sep >> p)
series p op = p >>= go
  where
    go left = (op <*> pure left <*> p >>= go) `orElse` pure left

data Expr = Num Int | Var Char | Expr :+ Expr | Expr :- Expr | Expr :* Expr
  deriving (Eq, Show)

expr, factor :: Parser Expr
expr = series (series (spaced factor) ((:*) <$ string "*")) (((:+) <$ string "+") `orElse` ((:-) <$ string "-"))
factor = foldr1 orElse [Num . read <$> star (sat isDigit) ? (/= ""), Var <$> sat isLower, string "(" *> expr <* string ")"]

infix 7 ?
