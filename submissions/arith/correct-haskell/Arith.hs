module Arith where

import Data.Char (isDigit, isSpace)
import Types

tokenize :: String -> [Token]
tokenize [] = []
tokenize text@(c : rest)
  | isSpace c = tokenize rest
  | isDigit c = let (digits, after) = span isDigit text in TLit (read digits) : tokenize after
  | otherwise = maybe (error ("unknown character " ++ show c)) (: tokenize rest) (lookup c symbols)

symbols :: [(Char, Token)]
symbols = zip "+-*()" [TPlus, TMinus, TTimes, LParen, RParen]

operators :: [(Token, Op)]
operators = [(TPlus, Plus), (TMinus, Minus), (TTimes, Times)]

-- Backwards, postfix is prefix, which recursive descent can follow.
isPostfix :: String -> Bool
isPostfix text = backwards (reverse text) == Just ""
  where
    backwards :: String -> Maybe String
    backwards (c : ' ' : rest) | c `elem` "+-*" = do
      ' ' : left <- backwards rest
      backwards left
    backwards (c : rest) | isDigit c = Just (dropWhile isDigit rest)
    backwards _ = Nothing

toPostfix :: Arith -> [Token]
toPostfix tree = go tree []
  where
    go :: Arith -> [Token] -> [Token]
    go (Lit n) after = TLit n : after
    go (Bin op left right) after = go left (go right ([t | (t, o) <- operators, o == op] ++ after))

postfixText :: String -> String
postfixText text = eval text `seq` unwords (map spell (shunt (tokenize text)))
  where
    spell :: Token -> String
    spell (TLit n) = show n
    spell token = [c | (c, t) <- symbols, t == token]

precedence :: Token -> Int
precedence (TLit _) = 3
precedence TTimes = 2
precedence TPlus = 1
precedence TMinus = 1
precedence _ = 0

bindsTighter :: Token -> Token -> Bool
bindsTighter a b = precedence a > precedence b

shunt :: [Token] -> [Token]
shunt = shuntAssoc []

shuntAssoc :: [Op] -> [Token] -> [Token]
shuntAssoc rightGrouping = go []
  where
    go :: [Token] -> [Token] -> [Token]
    go stack []
      | LParen `elem` stack = error "unmatched ("
      | otherwise = stack
    go stack (TLit n : input) = TLit n : go stack input
    go stack (LParen : input) = go (LParen : stack) input
    go [] (RParen : _) = error "unmatched )"
    go (LParen : stack) (RParen : input) = go stack input
    go (top : stack) input@(RParen : _) = top : go stack input
    go (top : stack) input@(op : _) | pops op top = top : go stack input
    go stack (op : input) = go (op : stack) input

    pops :: Token -> Token -> Bool
    pops op top = case compare (precedence op) (precedence top) of
      LT -> True
      EQ -> lookup op operators `notElem` map Just rightGrouping
      GT -> False

evalAssoc :: [Op] -> String -> Integer
evalAssoc rightGrouping = interp . parsePostfix . shuntAssoc rightGrouping . tokenize

parsePostfix :: [Token] -> Arith
parsePostfix = go []
  where
    go :: [Arith] -> [Token] -> Arith
    go [tree] [] = tree
    go stack (TLit n : input) = go (Lit n : stack) input
    go (right : left : stack) (token : input) | Just op <- lookup token operators = go (Bin op left right : stack) input
    go _ _ = error "not one postfix expression"

interp :: Arith -> Integer
interp (Lit n) = n
interp (Bin Plus a b) = interp a + interp b
interp (Bin Minus a b) = interp a - interp b
interp (Bin Times a b) = interp a * interp b

eval :: String -> Integer
eval = evalAssoc []
