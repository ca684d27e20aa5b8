{-# LANGUAGE RankNTypes #-}

-- | Values to and from the flat encoding of tickmark_plugin.h. Both ways pass continuations, so a deep value uses none
-- of the solution's stack.
module TickmarkWire (Wire (..), Get, Malformed (..), answer, getTag, putTag, unknownConstructor) where

import Control.Exception (Exception, throwIO)
import Data.Char (chr, ord)
import Data.Word (Word64)
import GHC.Float (castDoubleToWord64, castWord64ToDouble)

foreign import ccall unsafe "tickmark_take" takeBytes :: Int -> IO Word64
foreign import ccall unsafe "tickmark_put" putBytes :: Int -> Word64 -> IO ()
foreign import ccall unsafe "tickmark_reserve_count" reserveCount :: IO Int
foreign import ccall unsafe "tickmark_set_count" setCount :: Int -> Int -> IO ()

-- | A Haskell value that the exam's type cannot hold.
newtype Malformed = Malformed String deriving (Show)

instance Exception Malformed

newtype Get a = Get {runGet :: forall r. (a -> IO r) -> IO r}

instance Functor Get where
  fmap f value = Get (\next -> runGet value (\x -> next $! f x))

instance Applicative Get where
  pure x = Get (\next -> next x)
  function <*> value = Get (\next -> runGet function (\f -> runGet (fmap f value) next))

class Wire a where
  get :: Get a

  -- | Writes the value, forcing all of it, and then does the action.
  put :: a -> IO () -> IO ()

-- | Writes the result of a function that has been applied to its arguments.
answer :: Wire a => Get a -> IO ()
answer result = runGet result (\value -> put value (return ()))

getNumber :: Int -> (Word64 -> a) -> Get a
getNumber size convert = Get (\next -> takeBytes size >>= \bits -> next $! convert bits)

getTag :: (Int -> Get a) -> Get a
getTag choose = Get (\next -> takeBytes 1 >>= \tag -> runGet (choose (fromIntegral tag)) next)

putTag :: Int -> IO () -> IO ()
putTag tag next = putBytes 1 (fromIntegral tag) >> next

-- | For one that an examiner's Types has and the spec has not.
unknownConstructor :: String -> IO () -> IO ()
unknownConstructor name _ = throwIO (Malformed ("the result holds a constructor that the exam's " ++ name ++ " lacks"))

instance Wire Int where
  get = getNumber 8 fromIntegral
  put n next = putBytes 8 (fromIntegral n) >> next

instance Wire Integer where
  get = read <$> get
  put = put . show

instance Wire Double where
  get = getNumber 8 castWord64ToDouble
  put x next = putBytes 8 (castDoubleToWord64 x) >> next

instance Wire Bool where
  get = getNumber 1 (/= 0)
  put = putTag . fromEnum

instance Wire Char where
  get = getNumber 1 (chr . fromIntegral)
  put c next
    | ord c < 256 = putTag (ord c) next
    | otherwise = throwIO (Malformed ("the result holds " ++ show c ++ ", but a Char must fit in one byte"))

instance Wire a => Wire [a] where
  get = Get $ \next ->
    let collect items 0 = next $! reverse items
        collect items left = runGet get (\item -> collect (item : items) (left - 1))
     in takeBytes 4 >>= collect []

  -- Counting as it goes, an endless list meets the limit on results without being held in memory.
  put list next = reserveCount >>= \place ->
    let continue count [] = setCount place count >> next
        continue count (item : rest) = count `seq` put item (continue (count + 1) rest)
     in continue 0 list

instance Wire a => Wire (Maybe a) where
  get = getTag (\tag -> if tag == 0 then pure Nothing else Just <$> get)
  put Nothing = putTag 0
  put (Just x) = putTag 1 . put x

instance (Wire a, Wire b) => Wire (a, b) where
  get = (,) <$> get <*> get
  put (a, b) = put a . put b

instance (Wire a, Wire b, Wire c) => Wire (a, b, c) where
  get = (\a (b, c) -> (a, b, c)) <$> get <*> get
  put (a, b, c) = put (a, (b, c))

instance (Wire a, Wire b, Wire c, Wire d) => Wire (a, b, c, d) where
  get = (\a (b, c, d) -> (a, b, c, d)) <$> get <*> get
  put (a, b, c, d) = put (a, (b, c, d))

instance (Wire a, Wire b, Wire c, Wire d, Wire e) => Wire (a, b, c, d, e) where
  get = (\a (b, c, d, e) -> (a, b, c, d, e)) <$> get <*> get
  put (a, b, c, d, e) = put (a, (b, c, d, e))

instance (Wire a, Wire b, Wire c, Wire d, Wire e, Wire f) => Wire (a, b, c, d, e, f) where
  get = (\a (b, c, d, e, f) -> (a, b, c, d, e, f)) <$> get <*> get
  put (a, b, c, d, e, f) = put (a, (b, c, d, e, f))

instance (Wire a, Wire b, Wire c, Wire d, Wire e, Wire f, Wire g) => Wire (a, b, c, d, e, f, g) where
  get = (\a (b, c, d, e, f, g) -> (a, b, c, d, e, f, g)) <$> get <*> get
  put (a, b, c, d, e, f, g) = put (a, (b, c, d, e, f, g))
