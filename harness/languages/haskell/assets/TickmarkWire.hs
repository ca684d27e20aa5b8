-- | Values to and from the flat encoding of tickmark_plugin.h. Both ways pass continuations, so a deep value uses none
-- of the solution's stack.
module TickmarkWire (get, put) where

import Control.Exception (throwIO)
import Control.Monad (replicateM, void, when)
import Data.Bits (countLeadingZeros, complement, shiftL, shiftR, (.&.), (.|.))
import Data.Char (chr, ord)
import Data.List (foldl')
import Data.Word (Word8)
import GHC.Exts (Any)
import GHC.Float (castDoubleToWord64, castWord64ToDouble)
import GHC.Real (Ratio (..))
import TickmarkForm (Part (..))
import TickmarkObject (find, keep)
import TickmarkPlan
import TickmarkShape
import TickmarkStub (Failure (..), Status (Malformed))

foreign import ccall unsafe "tickmark_take" takeBytes :: Int -> IO Int
foreign import ccall unsafe "tickmark_put" putBytes :: Int -> Int -> IO ()
foreign import ccall unsafe "tickmark_reserve_count" reserveCount :: IO Int
foreign import ccall unsafe "tickmark_set_count" setCount :: Int -> Int -> IO ()

-- | Reads an argument. The first parameter finds a named function.
get :: (String -> IO (Plan, Any)) -> Plan -> (Any -> IO ()) -> IO ()
get named plan@(Plan own step) next = case step of
  One sort narrow _ -> getScalar sort >>= done . narrow
  Items List (Plan _ (One Unicode _ _)) make _ -> getText >>= done . make . erase
  Items _ item make _ -> takeBytes 4 >>= \count -> each make [] (replicate count item)
  Cases isTagged cases _ -> (if isTagged then takeBytes 1 else return 0) >>= \tag -> case cases !! tag of
    Case fields make -> each make [] fields
  Call _ _ -> getText >>= named >>= \(written, function) -> next (convert written plan function)
  Object name -> find name own >>= next
  where
    done value = next $! value
    each make values [] = done (make $! reverse values)
    each make values (first : rest) = get named first (\value -> each make (value : values) rest)

getScalar :: Sort -> IO Scalar
getScalar sort = case sort of
  Int -> Whole . toInteger <$> takeBytes 8
  Integer -> Whole <$> getInteger
  Rational -> (\above below -> Fraction (above :% below)) <$> getInteger <*> getInteger
  Byte -> Character . chr <$> takeBytes 1
  Unicode -> Character . fst <$> getUtf8
  _ -> Real . castWord64ToDouble . fromIntegral <$> takeBytes 8
  where
    getInteger = read <$> getText

getText :: IO String
getText = takeBytes 4 >>= collect []
  where
    collect text left
      | left <= 0 = return $! reverse text
      | otherwise = getUtf8 >>= \(c, size) -> c `seq` collect (c : text) (left - size)

-- | With the number of its bytes.
getUtf8 :: IO (Char, Int)
getUtf8 = takeBytes 1 >>= \first -> case countLeadingZeros (complement (fromIntegral first :: Word8)) of
  0 -> return (chr first, 1)
  size -> do
    rest <- replicateM (size - 1) (takeBytes 1)
    return (chr (foldl' (\code byte -> shiftL code 6 .|. byte .&. 63) (first .&. shiftR 127 size) rest), size)

-- | Writes a value, forcing all of it, and then does the last action. The first is done before each item and
-- constructor, and may give up.
put :: IO () -> Plan -> Any -> IO () -> IO ()
put check (Plan own step) value next = case step of
  One sort _ widen -> putScalar sort (widen value) >> next
  -- Counting as it goes, an endless list meets the limit on results without being held in memory.
  Items collection item _ items -> reserveCount >>= \place ->
    let continue count [] = setCount place count >> next
        continue count (first : rest) = count `seq` check >> put check item first (continue (count + 1) rest)
        text _ count [] = setCount place count >> next
        text sort count (c : rest) = check >> putCharacter sort c >>= \size -> (text sort $! count + size) rest
     in case item of
          Plan _ (One Unicode _ _) | collection == List -> text Unicode 0 (erase (items value))
          Plan _ (One Byte _ _) -> text Byte 0 (erase (items value))
          _ -> continue 0 (items value)
  Cases isTagged _ takeApart -> case takeApart value of
    (tag, Case plans _, parts) -> check >> when isTagged (putBytes 1 tag) >> each plans parts
  Call _ _ -> malformed "the result holds a function"
  Object _ -> keep own value >> next
  Perform result -> erase value >>= \outcome -> put check result outcome next
  where
    each [plan] [Part part] = put check plan (erase part) next
    each (plan : plans) (Part part : parts) = put check plan (erase part) (each plans parts)
    each _ _ = next

putScalar :: Sort -> Scalar -> IO ()
putScalar sort scalar = case (sort, scalar) of
  (Int, Whole n)
    | toInteger (fromInteger n :: Int) == n -> putBytes 8 (fromInteger n)
    | otherwise -> malformed ("an Int cannot hold " ++ show n)
  (_, Whole n) -> putInteger n
  (_, Real x) -> putBytes 8 (fromIntegral (castDoubleToWord64 x))
  (_, Fraction (above :% below)) -> putInteger above >> putInteger below
  (_, Character c) -> void (putCharacter sort c)

putInteger :: Integer -> IO ()
putInteger n = let digits = show n in putBytes 4 (length digits) >> mapM_ (putBytes 1 . ord) digits

-- | Gives the number of bytes.
putCharacter :: Sort -> Char -> IO Int
putCharacter sort c = case sort of
  _ | code < 0x80 -> 1 <$ putBytes 1 code
  Byte
    | code < 0x100 -> 1 <$ putBytes 1 code
    | otherwise -> malformed ("the result holds " ++ show c ++ ", but a Char must fit in one byte")
  _ | code < 0x800 -> encode 0xC0 2
    | code >= 0xD800 && code < 0xE000 -> malformed ("the result holds " ++ show c ++ ", which is no character")
    | code < 0x10000 -> encode 0xE0 3
    | otherwise -> encode 0xF0 4
  where
    code = ord c
    encode mark size = do
      putBytes 1 (mark .|. shiftR code (6 * (size - 1)))
      mapM_ (\later -> putBytes 1 (0x80 .|. shiftR code (6 * later) .&. 63)) [size - 2, size - 3 .. 0]
      return size

malformed :: String -> IO a
malformed = throwIO . Failure Malformed
