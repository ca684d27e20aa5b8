{-# LANGUAGE Trustworthy #-}
{-# OPTIONS_GHC -O0 #-}

-- | Stand-ins, which put a helper's calls to the harness before the solution's own definition.
module TickmarkAsk (Typeable, hasUnaskedCall, setRows, standIn) where

import Control.Exception
import Control.Monad (when)
import Data.IORef
import Data.Typeable (Typeable, typeOf)
import GHC.Exts (Any)
import System.IO.Unsafe (unsafePerformIO)
import TickmarkForm (Binding (..))
import TickmarkMatch
import TickmarkPlan
import TickmarkShape
import TickmarkStub (Status (..))
import TickmarkWire

foreign import ccall unsafe "tickmark_written" written :: IO Int
foreign import ccall unsafe "tickmark_unwrite" unwrite :: Int -> IO ()
foreign import ccall unsafe "tickmark_ask" askHarness :: Int -> Int -> IO Int
foreign import ccall unsafe "tickmark_drop_answer" dropAnswer :: IO ()

-- | The plugin's table. A row has no plan if the solution's function has another type.
rows :: IORef [(Int, String, Maybe Plan)]
rows = unsafePerformIO (newIORef [])
{-# NOINLINE rows #-}

setRows :: [(Row, Binding)] -> IO ()
setRows table = writeIORef rows [(n, name, planOf shape own) | (n, (Row name _ shape, own)) <- zip [0 ..] table]
  where
    planOf shape binding = unsafePerformIO (orElse Nothing (evaluate (fitting shape binding)))
    -- As if it had a signature, since an answer that is a Double cannot be read into a defaulted Integer.
    fitting shape (Binding _ own)
      | null [() | Differs _ <- compareTypes shape (Binding True own)] = Just (planFor shape own)
      | otherwise = Nothing

passedOver :: IORef Bool
passedOver = unsafePerformIO (newIORef False)
{-# NOINLINE passedOver #-}

-- | Whether a helper has been used in a way that could not be put to the harness.
hasUnaskedCall :: IO Bool
hasUnaskedCall = readIORef passedOver

-- | Arguments of more bytes than this are taken to be endless. It shrinks each time, since a helper that recurses on
-- an endless list meets it at every level.
longestArguments :: IORef Int
longestArguments = unsafePerformIO (newIORef (1024 * 1024))
{-# NOINLINE longestArguments #-}

-- | Takes the function's name and the solution's own definition. It asks only where it is used at the type of one of
-- that function's rows, which is what makes it safe to forget the types.
standIn :: Typeable a => String -> a -> a
standIn name own = unsafePerformIO $ do
  table <- readIORef rows
  case [(n, plan) | (n, row, fit) <- table, row == name, Just plan@(Plan at _) <- [fit], at == typeOf own] of
    (n, plan) : _ -> return (erase (gather n plan [] (erase own)))
    [] -> own <$ writeIORef passedOver True
  where
    gather :: Int -> Plan -> [(Plan, Any)] -> Any -> Any
    gather n (Plan _ (Call parameter result)) given rest =
      erase (\argument -> gather n result ((parameter, argument) : given) (erase rest argument))
    gather n result given rest = unsafePerformIO (ask name n (reverse given) result rest)

ask :: String -> Int -> [(Plan, Any)] -> Plan -> Any -> IO Any
ask name row arguments result own = do
  start <- written
  -- The solution's own definition may never look at the part of an argument that fails or has no end.
  isWhole <- orElse False (True <$ foldr (uncurry (put (check start))) (return ()) arguments)
  status <- if isWhole then toEnum <$> askHarness row start else NotImplemented <$ writeIORef passedOver True
  unwrite start
  case status of
    Value -> do
      answer <- newIORef own
      get undefined result (writeIORef answer) `finally` dropAnswer
      readIORef answer
    NamedError -> throwIO (ErrorCall (name ++ " fails on these arguments"))
    _ -> return own
  where
    check start = do
      size <- subtract start <$> written
      longest <- readIORef longestArguments
      when (size > longest) $ writeIORef longestArguments (max 1024 (longest `div` 8)) >> throwIO Overflow

orElse :: a -> IO a -> IO a
orElse fallback action = action `catch` \(SomeException _) -> return fallback
