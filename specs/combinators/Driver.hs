-- How the cases reach parts B and C. A Parser holds a function, so each of these runs one on a text. Every argument is
-- wrapped here, so that a case needs only the definition or instance that it is about.
module Driver where

import Combinators
import Control.Applicative (Alternative (..))

runItem :: Step Char
runItem = parse item

runSat :: (Char -> Bool) -> Step Char
runSat test = parse (sat test)

runString :: String -> Step String
runString wanted = parse (string wanted)

runFmap :: (a -> b) -> Step a -> Step b
runFmap f p = parse (fmap f (P p))

runPure :: a -> Step a
runPure value = parse (pure value)

runApply :: Step a -> Step b -> Step (a, b)
runApply p q = parse (pure (,) <*> P p <*> P q)

runBind :: Step a -> (a -> Step b) -> Step b
runBind p next = parse (P p >>= P . next)

runEmpty :: Step Int
runEmpty = parse empty

runChoice :: Step a -> Step a -> Step a
runChoice p q = parse (P p <|> P q)

runMany :: Step a -> Step [a]
runMany p = parse (many (P p))

runSome :: Step a -> Step [a]
runSome p = parse (some (P p))

runFilter :: Step a -> (a -> Bool) -> Step a
runFilter p test = parse (P p ? test)

runSpaced :: Step a -> Step a
runSpaced p = parse (spaced (P p))

runSepBy1 :: Step a -> Step b -> Step [a]
runSepBy1 p separator = parse (sepBy1 (P p) (P separator))

runSeries :: Step Int -> Step Int
runSeries p = parse (series (P p) (P plusOrMinus))
  where
    plusOrMinus ('+' : rest) = Just ((+), rest)
    plusOrMinus ('-' : rest) = Just ((-), rest)
    plusOrMinus _ = Nothing

runExpr :: Step Expr
runExpr = parse expr
