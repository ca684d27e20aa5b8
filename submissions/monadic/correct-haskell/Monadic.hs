module Monadic where

import Control.Applicative (Alternative (..), optional)
import Control.Monad (ap, liftM, mfilter, replicateM)
import Data.Char (isAlpha, isAlphaNum, isDigit, isLower, isSpace, isUpper)
import Data.List (stripPrefix, uncons)
import Data.Maybe (fromMaybe)
import Types

type P a = String -> Maybe (a, String)

newtype Parser a = P {parse :: P a}

instance Functor Parser where
  fmap = liftM

instance Applicative Parser where
  pure x = P (\text -> Just (x, text))
  (<*>) = ap

instance Monad Parser where
  p >>= f = P (\text -> parse p text >>= \(x, rest) -> parse (f x) rest)

instance Alternative Parser where
  empty = P (const Nothing)
  p <|> q = P (\text -> parse p text <|> parse q text)

-- Question 1

item :: P Char
item = uncons

three :: P String
three = parse (replicateM 3 (P item))

sat :: (Char -> Bool) -> P Char
sat test = mfilter (test . fst) . item

digit, lower, upper, letter, alphanum :: P Char
digit = sat isDigit
lower = sat isLower
upper = sat isUpper
letter = sat isAlpha
alphanum = sat isAlphaNum

charP :: Char -> P Char
charP c = sat (== c)

stringP :: String -> P String
stringP = parse . traverse (P . charP)

eitherString :: String -> String -> P String
eitherString a b = parse (P (stringP a) <|> P (stringP b))

-- Question 2

ident :: P String
ident = parse ((:) <$> P lower <*> many (P alphanum))

nat, intP :: P Int
nat = parse (read <$> some (P digit))
intP = parse (P nat <|> P (charP '-') *> (negate <$> P nat))

space :: String -> String
space = dropWhile isSpace

token :: P a -> P a
token p = fmap (fmap space) . p . space

identifier :: P String
identifier = token ident

natural, integer :: P Int
natural = token nat
integer = token intP

symbol :: String -> P String
symbol = token . stringP

sym :: Char -> Parser Char
sym c = c <$ P (symbol [c])

nats :: P [Int]
nats = parse (sym '[' *> ((:) <$> P natural <*> many (sym ',' *> P natural)) <* sym ']')

-- Questions 3 and 5: the values are those of the parse trees.

treeE :: Parser Expr
treeE = T <$> treeT <*> optional (sym '+' *> treeE)

treeT :: Parser Term
treeT = F <$> treeF <*> optional (sym '*' *> treeT)

treeF :: Parser Factor
treeF = E <$> (sym '(' *> treeE <* sym ')') <|> N <$> P natural

valueE :: Expr -> Int
valueE (T t rest) = valueT t + maybe 0 valueE rest

valueT :: Term -> Int
valueT (F f rest) = valueF f * maybe 1 valueT rest

valueF :: Factor -> Int
valueF (E e) = valueE e
valueF (N n) = n

factor, term, expr :: P Int
factor = parse (valueF <$> treeF)
term = parse (valueT <$> treeT)
expr = parse (valueE <$> treeE)

exprTree :: P Expr
exprTree = parse treeE

sumTrees :: [Int] -> [Sum]
sumTrees [n] = [Leaf n]
sumTrees ns = [Plus l r | k <- reverse [1 .. length ns - 1], l <- sumTrees (take k ns), r <- sumTrees (drop k ns)]

-- Question 4

comment :: String -> Maybe String
comment = fmap (drop 1 . dropWhile (/= '\n')) . stripPrefix "--"

-- Questions 6 to 8: parse first, and evaluate only what was read.

data Syntax = Number Int | Apply Char Syntax Syntax

value :: Syntax -> Maybe Int
value (Number n) = Just n
value (Apply op left right) = do
  a <- value left
  b <- value right
  case op of
    '+' -> Just (a + b)
    '-' -> Just (a - b)
    '*' -> Just (a * b)
    '/' | b /= 0 -> Just (a `div` b)
    '^' | b >= 0 -> Just (a ^ b)
    _ -> Nothing

evaluated :: Parser Syntax -> P Int
evaluated p = parse (fromMaybe (error "no value") . value <$> p)

operator :: String -> Parser Char
operator = foldr ((<|>) . sym) empty

toRight, toLeft :: String -> Parser Syntax -> Parser Syntax
toRight ops operand = do
  left <- operand
  (flip Apply left <$> operator ops <*> toRight ops operand) <|> pure left
toLeft ops operand = operand >>= more
  where
    more :: Syntax -> Parser Syntax
    more left = (flip Apply left <$> operator ops <*> operand >>= more) <|> pure left

-- One level of precedence for each string of operators, the loosest first.
language :: (String -> Parser Syntax -> Parser Syntax) -> [String] -> Parser Syntax
language level levels = whole
  where
    whole :: Parser Syntax
    whole = foldr level (sym '(' *> whole <* sym ')' <|> Number <$> P integer) levels

ordinary :: Parser Syntax
ordinary = language toLeft ["+-", "*/"]

exprI, exprE, exprSub, exprL :: P Int
exprI = evaluated (language toRight ["+-", "*/"])
exprE = evaluated (language toRight ["+-", "*/", "^"])
exprSub = evaluated (toLeft "-" (Number <$> P natural))
exprL = evaluated ordinary

-- Question 9

display :: String -> String
display = reverse . take 13 . reverse

calculator, calculatorErr :: String -> (String, Int)
calculator = press False "" 0
calculatorErr = press True "" 0

press :: Bool -> String -> Int -> String -> (String, Int)
press _ entry beeps [] = (display entry, beeps)
press explains entry beeps (key : keys)
  | key `elem` "qQ\ESC" = (display entry, beeps)
  | key `elem` "dD\BS\DEL" = continue (take (length entry - 1) entry) keys
  | key `elem` "cC" = continue "" keys
  | isDigit key || key `elem` "+-*/() " = continue (entry ++ [key]) keys
  | key `elem` "=\n" = case parse (value <$> ordinary) entry of
      Just (Just n, "") -> continue (show n) keys
      Just (Just n, rest) | explains -> case keys of
        [] -> (display (show n ++ " E:" ++ rest), beeps)
        _ : later -> continue (show n) later
      _ -> beep
  | otherwise = beep
  where
    continue :: String -> String -> (String, Int)
    continue new = press explains new beeps
    beep :: (String, Int)
    beep = press explains entry (beeps + 1) keys
