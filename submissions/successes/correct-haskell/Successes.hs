module Successes where

import Data.Char (digitToInt, isAsciiLower, isDigit)
import Types

type Parser a = String -> [(a, String)]

infixr 5 >*>

succeed :: a -> Parser a
succeed value text = [(value, text)]

spot :: (Char -> Bool) -> Parser Char
spot test text = [(c, rest) | c : rest <- [text], test c]

alt :: Parser a -> Parser a -> Parser a
alt p q text = p text ++ q text

(>*>) :: Parser a -> Parser b -> Parser (a, b)
(p >*> q) text = [((a, b), rest) | (a, middle) <- p text, (b, rest) <- q middle]

build :: Parser a -> (a -> b) -> Parser b
build p f text = [(f a, rest) | (a, rest) <- p text]

cons :: Parser a -> Parser [a] -> Parser [a]
cons p ps = (p >*> ps) `build` uncurry (:)

list, neList, optional :: Parser a -> Parser [a]
list p = succeed [] `alt` neList p
neList p = cons p (list p)
optional p = succeed [] `alt` cons p (succeed [])

topLevel :: Parser a -> String -> a
topLevel p text = case [a | (a, "") <- p text] of
  a : _ -> a
  [] -> error "no complete parse"

noneP, bracket, dig :: Parser Char
noneP _ = []
bracket = token '('
dig = spot isDigit

succeedP :: Int -> Parser Int
succeedP = succeed

token, tokenOrDig :: Char -> Parser Char
token c = spot (== c)
tokenOrDig c = token c `alt` dig

digThenVar :: Parser (Char, Char)
digThenVar = dig >*> spot isVar

digValue :: Parser Int
digValue = dig `build` digitToInt

listDig, neListDig, optionalDig, spotWhileDig :: Parser String
listDig = list dig
neListDig = neList dig
optionalDig = optional dig
spotWhileDig text = [span isDigit text]

twoLists :: Parser (String, String)
twoLists = listDig >*> listDig

nTimesDig :: Int -> Parser String
nTimesDig n
  | n < 0 = const []
  | n == 0 = succeed []
  | otherwise = cons dig (nTimesDig (n - 1))

tokenList :: String -> Parser String
tokenList = foldr (cons . token) (succeed [])

isVar, isOp :: Char -> Bool
isVar = isAsciiLower
isOp = (`elem` "+-*/%")

charToOp :: Char -> Ops
charToOp c = case lookup c (zip "+-*/%" [Add, Sub, Mul, Div, Mod]) of
  Just op -> op
  Nothing -> error "not an operator"

charlistToExpr :: String -> Expr
charlistToExpr text = case text of
  '~' : digits -> Lit (negate (natural digits))
  digits -> Lit (natural digits)
  where
    natural digits
      | not (null digits) && all isDigit digits = read digits
      | otherwise = error "not a literal"

operation :: Parser Expr -> String -> Parser Expr -> Parser Expr
operation left symbols right =
  (left >*> spot (`elem` symbols) >*> right) `build` \(a, (op, b)) -> Op (charToOp op) a b

bracketed :: Parser a -> Parser a
bracketed p = (bracket >*> p >*> token ')') `build` (fst . snd)

varParse, litParse, opExpParse, parser :: Parser Expr
varParse = spot isVar `build` Var
litParse = (optional (token '~') >*> neListDig) `build` (charlistToExpr . uncurry (++))
opExpParse = bracketed (operation parser "+-*/%" parser)
parser = litParse `alt` varParse `alt` opExpParse

topExpr, topUnbracketed :: String -> Expr
topExpr = topLevel parser
topUnbracketed = topLevel anySum
  where
    anySum = anyProduct `alt` added
    anyProduct = atom `alt` multiplied
    added = operation anyProduct "+-" anySum
    multiplied = operation atom "*/%" anyProduct
    atom = litParse `alt` varParse `alt` bracketed (added `alt` multiplied)

topSplit :: String -> (String, String)
topSplit = topLevel twoLists

commandParse :: Parser Command
commandParse "" = [(Null, "")]
commandParse text = ((parser `build` Eval) `alt` assignment) text
  where
    assignment = (spot isVar >*> token ':' >*> parser) `build` \(v, (_, e)) -> Assign v e

topCommand :: String -> Command
topCommand = topLevel commandParse
