{-# OPTIONS_GHC -O0 #-}

-- | The values of abstract types, which are kept for a case's later steps.
--
-- An object is never forced in full, since a right one may be endless, or have a field that is an error until it is
-- needed. So errors that lie inside are only looked for, within bounds, and count in just two ways: see `keep` and
-- `latentError`.
module TickmarkObject (failureOf, find, givingUpAfter, keep, latentError, tentatively) where

import Control.Exception
import Control.Monad (unless)
import Data.IORef
import Data.Int (Int64)
import Data.Maybe (catMaybes)
import Data.Typeable (TypeRep)
import Foreign.Ptr (nullPtr)
import Foreign.StablePtr
import GHC.Exts (Any)
import System.IO.Unsafe (unsafePerformIO)
import System.Mem (disableAllocationLimit, enableAllocationLimit, setAllocationCounter)
import TickmarkMatch (plainName)
import TickmarkStub (mistyped)

foreign import ccall unsafe "tickmark_put_object" putObject :: StablePtr (TypeRep, Any) -> IO ()
foreign import ccall unsafe "tickmark_take_object" takeObject :: IO (StablePtr (TypeRep, Any))
foreign import ccall unsafe "tickmark_field_count" fieldCount :: StablePtr Any -> IO Int
foreign import ccall unsafe "tickmark_field" fieldAt :: StablePtr Any -> Int -> IO (StablePtr Any)

-- | The case's objects, the latest first, and whether any is hollow.
kept :: IORef ([Any], Bool)
kept = unsafePerformIO (newIORef ([], False))
{-# NOINLINE kept #-}

-- | Writes an object. One is hollow if all its fields fail, as `Stack (tail [])` does. That fails its step, as it would
-- if the type were a newtype, unless the case's first object has shown that the solution makes such objects by design.
keep :: TypeRep -> Any -> IO ()
keep own object = do
  (earlier, makesHollow) <- evaluate object >> readIORef kept
  failure <- if makesHollow then return Nothing else tentatively (fieldsOf object >>= failureOfAll)
  unless (null earlier) (mapM_ throwIO failure)
  writeIORef kept (object : earlier, makesHollow || not (null failure))
  newStablePtr (own, object) >>= putObject
  where
    failureOfAll (Just field : rest) = failureOf field >>= \failure ->
      if null failure || null rest then return failure else (failure <*) <$> failureOfAll rest
    failureOfAll _ = return Nothing

-- | Reads an object. Each function was bound alone, so this is where their types must be found to agree.
find :: String -> TypeRep -> IO Any
find name wanted = takeObject >>= deRefStablePtr >>= \(own, object) -> if own == wanted then return object else
  mistyped $
    "it takes the " ++ name ++ " as " ++ plainName wanted ++ ", but an earlier step gave it as " ++ plainName own

-- | An error inside one of this many latest objects. There is none if an earlier object holds one too, since the
-- solution then keeps errors by design, or made this one at another step.
latentError :: Int -> IO (Maybe SomeException)
latentError count = do
  (latest, earlier) <- splitAt count . fst <$> readIORef kept
  found <- firstInside latest
  if null found then return Nothing else maybe found (const Nothing) <$> firstInside (reverse earlier)
  where
    firstInside objects = tentatively (search (10000 :: Int) objects [])
    -- Breadth first, so that an endless part hides no other.
    search fuel (value : rest) deeper | fuel > 0 = failureOf value >>= \failure ->
      if null failure then fieldsOf value >>= \fields -> search (fuel - 1) rest (catMaybes fields ++ deeper)
      else return failure
    search fuel [] deeper@(_ : _) = search fuel deeper []
    search _ _ _ = return Nothing

-- | Gives up on work that the solution itself might never have asked for. What was being evaluated can go on later.
tentatively :: IO (Maybe a) -> IO (Maybe a)
tentatively = givingUpAfter (16 * 1024 * 1024)

-- | Gives Nothing if the action fails, or allocates more than this many bytes.
givingUpAfter :: Int64 -> IO (Maybe a) -> IO (Maybe a)
givingUpAfter bytes action = handle (\(SomeException _) -> return Nothing) $
  bracket_ (setAllocationCounter bytes >> enableAllocationLimit) disableAllocationLimit action

-- | What evaluating it raises. It lets `givingUpAfter` give up.
failureOf :: a -> IO (Maybe SomeException)
failureOf value = (Nothing <$ evaluate value) `catch` \failure -> case fromException failure of
  Just AllocationLimitExceeded -> throwIO failure
  Nothing -> return (Just failure)

-- | Of an evaluated constructor. Nothing stands for one that cannot fail, such as a function or a mutable cell.
fieldsOf :: Any -> IO [Maybe Any]
fieldsOf value = bracket (newStablePtr value) freeStablePtr $ \pointer -> do
  count <- fieldCount pointer
  mapM (\place -> fieldAt pointer place >>= content) [0 .. count - 1]
  where
    content field
      | castStablePtrToPtr field == nullPtr = return Nothing
      | otherwise = (Just <$> deRefStablePtr field) <* freeStablePtr field
