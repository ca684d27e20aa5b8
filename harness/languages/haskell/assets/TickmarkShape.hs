{-# OPTIONS_GHC -O0 #-}

-- | The exam's types as data.
module TickmarkShape (Collection (..), Row (..), Scalar (..), Shape (..), Sort (..), Variant (..)) where

-- | A function or named value of the exam's: its name, its signature as the spec writes it, and its type.
data Row = Row String String Shape

data Shape = Shape {shapeNumber :: Int, spelling :: String, sortOf :: Sort}

data Sort
  = Int | Integer | Double | Float | Rational
  | Byte | Unicode
  | Many Collection Shape
  | Tuple Variant
  | Data [Variant] -- ^ Also Bool, (), Maybe and Either.
  | Function Shape Shape
  | Abstract
  | Acting Shape -- ^ A result that may also come from an IO action.

-- | A Map is a collection of pairs.
data Collection = List | Set | Map deriving (Eq)

-- | A constructor. One that is not a record may still have labels, from the spec's `fields`.
data Variant = Variant {variantName :: String, isRecord :: Bool, labels :: [String], fieldShapes :: [Shape]}

data Scalar = Whole !Integer | Real !Double | Fraction !Rational | Character !Char
