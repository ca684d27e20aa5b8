{-# LANGUAGE FlexibleInstances, IncoherentInstances, MultiParamTypeClasses, TypeFamilies #-}

-- | Adapts a definition that has no signature, in whose type the compiler may have defaulted a number to Integer.
module TickmarkFit (fit) where

import Control.Exception (throw)
import TickmarkWire (Malformed (..))

class Fits a b where
  fit :: a -> b

-- Incoherence lets this be chosen for a type variable, which then becomes the exam's type.
instance a ~ b => Fits a b where
  fit = id

instance Fits Int Integer where
  fit = toInteger

instance Fits Integer Double where
  fit = fromInteger

instance Fits Integer Int where
  fit n
    | toInteger (fromInteger n :: Int) == n = fromInteger n
    | otherwise = throw (Malformed ("an Int cannot hold " ++ show n))

instance (Fits a' a, Fits b b') => Fits (a -> b) (a' -> b') where
  fit function = fit . function . fit

instance Fits a a' => Fits [a] [a'] where
  fit = map fit

instance Fits a a' => Fits (Maybe a) (Maybe a') where
  fit = fmap fit

instance (Fits a a', Fits b b') => Fits (a, b) (a', b') where
  fit (a, b) = (fit a, fit b)

instance (Fits a a', Fits b b', Fits c c') => Fits (a, b, c) (a', b', c') where
  fit (a, b, c) = (fit a, fit b, fit c)

instance (Fits a a', Fits b b', Fits c c', Fits d d') => Fits (a, b, c, d) (a', b', c', d') where
  fit (a, b, c, d) = (fit a, fit b, fit c, fit d)

instance (Fits a a', Fits b b', Fits c c', Fits d d', Fits e e') => Fits (a, b, c, d, e) (a', b', c', d', e') where
  fit (a, b, c, d, e) = (fit a, fit b, fit c, fit d, fit e)

instance (Fits a a', Fits b b', Fits c c', Fits d d', Fits e e', Fits f f') =>
         Fits (a, b, c, d, e, f) (a', b', c', d', e', f') where
  fit (a, b, c, d, e, f) = (fit a, fit b, fit c, fit d, fit e, fit f)

instance (Fits a a', Fits b b', Fits c c', Fits d d', Fits e e', Fits f f', Fits g g') =>
         Fits (a, b, c, d, e, f, g) (a', b', c', d', e', f', g') where
  fit (a, b, c, d, e, f, g) = (fit a, fit b, fit c, fit d, fit e, fit f, fit g)
