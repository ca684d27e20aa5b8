module Sentences where

import Control.Applicative ((<|>))
import Data.Char (isAlpha, isAlphaNum, isDigit, isSpace)
import Data.List (foldl', uncons)
import Data.Maybe (fromMaybe)
import Types

type Parser a = String -> Maybe (a, String)

infix 7 ?
infixl 6 #, #:, -#, #-
infixl 5 >->
infixl 3 !

(?) :: Parser a -> (a -> Bool) -> Parser a
(p ? test) text = case p text of
  Just (a, rest) | test a -> Just (a, rest)
  _ -> Nothing

(!) :: Parser a -> Parser a -> Parser a
(p ! q) text = p text <|> q text

(#) :: Parser a -> Parser b -> Parser (a, b)
(p # q) text = do
  (a, middle) <- p text
  (b, rest) <- q middle
  Just ((a, b), rest)

(>->) :: Parser a -> (a -> b) -> Parser b
(p >-> f) text = fmap (\(a, rest) -> (f a, rest)) (p text)

(#:) :: Parser a -> Parser [a] -> Parser [a]
p #: ps = p # ps >-> uncurry (:)

(-#) :: Parser a -> Parser b -> Parser b
p -# q = p # q >-> snd

(#-) :: Parser a -> Parser b -> Parser a
p #- q = p # q >-> fst

always :: a -> Parser a
always value text = Just (value, text)

never :: Parser a
never _ = Nothing

repeated :: Parser a -> Parser [a]
repeated p = p #: repeated p ! always []

trimmed :: Parser a -> Parser a
trimmed p = repeated space -# p #- repeated space

anyChar, letter, space, digit, alphaNum :: Parser Char
anyChar = uncons
letter = anyChar ? isAlpha
space = anyChar ? isSpace
digit = anyChar ? isDigit
alphaNum = anyChar ? isAlphaNum

lit :: Char -> Parser Char
lit c = anyChar ? (== c)

returnInt :: Int -> Parser Int
returnInt = always

failInt :: Parser Int
failInt = never

takeLetters :: Int -> Parser String
takeLetters n
  | n < 0 = never
  | n == 0 = always []
  | otherwise = letter #: takeLetters (n - 1)

takeWhileLetters, parseDigits :: Parser String
takeWhileLetters = repeated letter
parseDigits = digit #: repeated digit

word :: String -> Parser String
word wanted = repeated (anyChar ? (not . isSpace)) ? (== wanted) #- repeated space

wordChoice :: [String] -> Parser String
wordChoice = foldr ((!) . word) never

name, det, adj, noun, iverb, tverb, np, vp, sentence :: Parser Parse
name = wordChoice ["scot", "chris"] >-> Name
det = wordChoice ["a", "the"] >-> Det
adj = wordChoice ["happy", "hungry", "blue"] >-> Adj
noun = wordChoice ["person", "cat"] >-> Noun
iverb = wordChoice ["sits", "jogs"] >-> IVerb
tverb = wordChoice ["eats", "watches"] >-> TVerb
np = name ! det # adj # noun >-> uncurry (uncurry NP)
vp = iverb ! tverb # np >-> uncurry VP
sentence = np # vp >-> uncurry S

number, variable, factor, term, expr :: Parser Expr
number = trimmed (parseDigits # (lit '.' #: parseDigits ! always "")) >-> Const . uncurry (++)
variable = trimmed (letter #: repeated alphaNum) >-> Var
factor = number ! variable ! trimmed (lit '(' -# expr #- lit ')')
term = series factor (lit '*' ! lit '/')
expr = series term (lit '+' ! lit '-')

series :: Parser Expr -> Parser Char -> Parser Expr
series operand operator = trimmed (operand # repeated (operator # operand)) >-> uncurry foldSeries

foldSeries :: Expr -> [(Char, Expr)] -> Expr
foldSeries = foldl' (\left (op, right) -> constructor op left right)
  where
    constructor op = fromMaybe (error "not an operator") (lookup op (zip "+-*/" [Add, Sub, Mul, Div]))

eval :: Expr -> [(String, Double)] -> Double
eval tree bindings = go tree
  where
    go (Const text) = read text
    go (Var v) = fromMaybe (error (v ++ " is unbound")) (lookup v bindings)
    go (Add a b) = go a + go b
    go (Sub a b) = go a - go b
    go (Mul a b) = go a * go b
    go (Div a b) = go a / go b

evalString :: String -> [(String, Double)] -> Double
evalString text = case expr text of
  Just (tree, "") -> eval tree
  _ -> error "not an expression"
