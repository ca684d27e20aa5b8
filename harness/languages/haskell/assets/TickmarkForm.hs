{-# LANGUAGE AllowAmbiguousTypes, FlexibleContexts, FlexibleInstances, GADTs, KindSignatures, MultiParamTypeClasses,
             PolyKinds, ScopedTypeVariables, UndecidableInstances #-}
{-# OPTIONS_GHC -O0 #-}

-- | A solution's types as data. They are compared with the exam's at run time, so any declaration can stand for
-- one of the exam's, and a difference can be named.
module TickmarkForm
  ( Acting, Binding (..), Collection (..), Constructor (..), Family (..), Form (..), Known (..), Like, Maker (..)
  , Part (..), Some (..), Undeclared, Unnamed, UnnamedOf, collection, signed, unsigned
  ) where

import Data.Int (Int16, Int32, Int64, Int8)
import Data.Kind (Type)
import Data.Ratio ((%))
import Data.Typeable (Typeable)
import Data.Word (Word16, Word32, Word64, Word8)
import GHC.Exts (IsList (..))
import GHC.Float (double2Float, float2Double)
import GHC.Real (Ratio (..))
import Numeric.Natural (Natural)
import TickmarkShape (Collection (..), Scalar (..))

data Form a where
  -- | The first function gives Nothing for a value that does not fit.
  Scalar :: Family -> (Scalar -> Maybe a) -> (a -> Scalar) -> Form a
  Collection :: Known b => Collection -> ([b] -> a) -> (a -> [b]) -> Form a
  -- | With whether it may have more constructors than the exam's, and a function that takes a value apart.
  Constructors :: Bool -> [Constructor a] -> (a -> (String, [Part])) -> Form a
  Arrow :: (Known a, Known b) => Form (a -> b)
  Action :: Known a => Form (IO a)
  Opaque :: Form a

data Family = Wholes | Doubles | Floats | Fractions | Characters deriving (Eq)

-- | Its name, and its field names if it is a record.
data Constructor a = Constructor String [String] (Maker a)

-- | A constructor, inside one Field for each of its fields. The outermost is the last.
data Maker a = Made a | forall b. Known b => Field (Maker (b -> a))

data Part = forall a. Part a

data Some = forall a. Known a => Some a

class Typeable a => Known a where
  form :: Form a

instance {-# OVERLAPPABLE #-} Typeable a => Known a where form = Opaque

-- | Stands for a type of the exam's that nothing declares.
data Undeclared

-- | Stands for an abstract type that nothing declares, which is then whatever the solution's functions say.
data Unnamed

-- | The same, for one that has a parameter.
data UnnamedOf (a :: Type)

-- | Stands for a result that may also come from an IO action.
data Acting a

whole :: Integral a => Form a
whole = Scalar Wholes narrow (Whole . toInteger)
  where narrow (Whole n) = let x = fromInteger n in if toInteger x == n then Just x else Nothing

instance Known Int where form = whole
instance Known Integer where form = whole
instance Known Int8 where form = whole
instance Known Int16 where form = whole
instance Known Int32 where form = whole
instance Known Int64 where form = whole
instance Known Word where form = whole
instance Known Word8 where form = whole
instance Known Word16 where form = whole
instance Known Word32 where form = whole
instance Known Word64 where form = whole

instance Known Natural where
  form = Scalar Wholes (\(Whole n) -> if n < 0 then Nothing else Just (fromInteger n)) (Whole . toInteger)

instance Known Double where form = Scalar Doubles (\(Real x) -> Just x) Real

instance Known Float where
  form = Scalar Floats narrow (Real . float2Double)
    where
      narrow (Real x) = let y = double2Float x in
        if isInfinite y == isInfinite x && (y == 0) == (x == 0) then Just y else Nothing

instance Known a => Known (Ratio a) where
  form = case form :: Form a of
    Scalar Wholes narrow widen -> Scalar Fractions
      (\(Fraction (above :% below)) -> (:%) <$> narrow (Whole above) <*> narrow (Whole below))
      (\(above :% below) -> case (widen above, widen below) of (Whole n, Whole d) -> Fraction (n % d))
    _ -> Opaque

instance Known Char where form = Scalar Characters (\(Character c) -> Just c) Character

instance Known a => Known [a] where form = Collection List id id

-- | For the containers of other packages.
collection :: (IsList a, Known (Item a)) => Collection -> Form a
collection sort = Collection sort fromList toList

instance (Known a, Known b) => Known (a -> b) where form = Arrow

instance Known a => Known (IO a) where form = Action

enumeration :: (Bounded a, Enum a, Show a) => Form a
enumeration = Constructors False [Constructor (show x) [] (Made x) | x <- [minBound ..]] (\x -> (show x, []))

instance Known Bool where form = enumeration
instance Known Ordering where form = enumeration
instance Known () where form = Constructors False [Constructor "()" [] (Made ())] (\() -> ("()", []))

instance Known a => Known (Maybe a) where
  form = Constructors False [Constructor "Nothing" [] (Made Nothing), Constructor "Just" [] (Field (Made Just))] $
    maybe ("Nothing", []) (\x -> ("Just", [Part x]))

instance (Known a, Known b) => Known (Either a b) where
  form = Constructors False [Constructor "Left" [] (Field (Made Left)), Constructor "Right" [] (Field (Made Right))] $
    either (\x -> ("Left", [Part x])) (\x -> ("Right", [Part x]))

tuple :: Maker a -> (a -> [Part]) -> Form a
tuple maker parts = Constructors False [Constructor "," [] maker] (\x -> (",", parts x))

instance (Known a, Known b) => Known (a, b) where
  form = tuple (Field $ Field $ Made (,)) $ \(a, b) -> [Part a, Part b]

instance (Known a, Known b, Known c) => Known (a, b, c) where
  form = tuple (Field $ Field $ Field $ Made (,,)) $ \(a, b, c) -> [Part a, Part b, Part c]

instance (Known a, Known b, Known c, Known d) => Known (a, b, c, d) where
  form = tuple (Field $ Field $ Field $ Field $ Made (,,,)) $ \(a, b, c, d) -> [Part a, Part b, Part c, Part d]

instance (Known a, Known b, Known c, Known d, Known e) => Known (a, b, c, d, e) where
  form = tuple (Field $ Field $ Field $ Field $ Field $ Made (,,,,)) $
    \(a, b, c, d, e) -> [Part a, Part b, Part c, Part d, Part e]

instance (Known a, Known b, Known c, Known d, Known e, Known f) => Known (a, b, c, d, e, f) where
  form = tuple (Field $ Field $ Field $ Field $ Field $ Field $ Made (,,,,,)) $
    \(a, b, c, d, e, f) -> [Part a, Part b, Part c, Part d, Part e, Part f]

instance (Known a, Known b, Known c, Known d, Known e, Known f, Known g) => Known (a, b, c, d, e, f, g) where
  form = tuple (Field $ Field $ Field $ Field $ Field $ Field $ Field $ Made (,,,,,,)) $
    \(a, b, c, d, e, f, g) -> [Part a, Part b, Part c, Part d, Part e, Part f, Part g]

-- | Settles the variables in a solution's type, each as the type that the exam has in that place. Incoherence lets the
-- second instance be chosen for a variable. A type that may stand for another has an instance that asks nothing.
class Like (exam :: k) (own :: k)

instance Like a a
instance {-# INCOHERENT #-} a ~ b => Like a b
instance {-# INCOHERENT #-} (Like f g, Like a b) => Like (f (a :: Type)) (g (b :: Type))
instance {-# INCOHERENT #-} (Like a c, Like b d) => Like ((a :: Type) -> (b :: Type)) ((c :: Type) -> (d :: Type))
instance {-# INCOHERENT #-} Like Unnamed b
instance {-# INCOHERENT #-} Like UnnamedOf g
instance {-# INCOHERENT #-} Like a b => Like (Acting a) b
instance {-# INCOHERENT #-} Like a (g b) => Like (Acting a) (g (b :: Type))
instance {-# INCOHERENT #-} Like a b => Like (Acting a) (IO b)
instance {-# INCOHERENT #-} Like a Int
instance {-# INCOHERENT #-} Like a Integer
instance {-# INCOHERENT #-} Like a Int8
instance {-# INCOHERENT #-} Like a Int16
instance {-# INCOHERENT #-} Like a Int32
instance {-# INCOHERENT #-} Like a Int64
instance {-# INCOHERENT #-} Like a Word
instance {-# INCOHERENT #-} Like a Word8
instance {-# INCOHERENT #-} Like a Word16
instance {-# INCOHERENT #-} Like a Word32
instance {-# INCOHERENT #-} Like a Word64
instance {-# INCOHERENT #-} Like a Natural
instance {-# INCOHERENT #-} Like a Double
instance {-# INCOHERENT #-} Like a Float
instance {-# INCOHERENT #-} Like a Bool
instance {-# INCOHERENT #-} Like a Char
instance {-# INCOHERENT #-} Like a Ordering

-- | A definition, and whether it has a signature. Without one, the compiler may have defaulted a number to Integer.
data Binding = Binding Bool Some

signed, unsigned :: forall (exam :: Type) own. (Like exam own, Known own) => own -> Binding
signed = Binding True . Some
unsigned = Binding False . Some
