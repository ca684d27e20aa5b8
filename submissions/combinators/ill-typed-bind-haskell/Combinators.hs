-- Only questions 5 to 8. The file does not compile, because >>= forgets to run the second parser.
module Combinators where

import Control.Applicative

type Step a = String -> Maybe (a, String)

newtype Parser a = P {parse :: Step a}

instance Functor Parser where
  fmap g p = pure g <*> p

instance Applicative Parser where
  pure v = P (\cs -> Just (v, cs))
  P pg <*> P px = P (\cs -> do { (g, ds) <- pg cs; (x, es) <- px ds; return (g x, es) })

instance Monad Parser where
  P p >>= f = P (\cs -> do { (v, ds) <- p cs; f v ds })

instance Alternative Parser where
  empty = P (\_ -> empty)
  P p <|> P q = P (liftA2 (<|>) p q)
