{-# OPTIONS_GHC -O0 #-}

-- | Runs one call, and turns each way in which it can fail into a status of tickmark_plugin.h.
module TickmarkServe (serve) where

import Control.Exception
import Data.Char (isSpace)
import Data.List (isInfixOf, isPrefixOf, stripPrefix, tails)
import Data.Maybe (mapMaybe)
import Foreign.C.String (CString, withCString)
import GHC.IO.Encoding (setForeignEncoding, setLocaleEncoding)
import System.Exit (ExitCode)
import System.IO
import TickmarkWire (Malformed (..))

foreign import ccall unsafe "tickmark_fail" failCase :: Int -> CString -> IO ()
foreign export ccall "tickmark_prepare_output" prepareOutput :: IO ()

-- | In the header's order.
data Status
  = Value | Error | NotImplemented | OutOfMemory | OutOfStack | OutOfTime | MalformedValue | Exited | WrongSignature
  | DoesNotCompile
  deriving (Enum, Eq)

-- | Done once, before any case, so that no locale decides whether printing fails.
prepareOutput :: IO ()
prepareOutput = do
  encoding <- mkTextEncoding "UTF-8//IGNORE"
  setLocaleEncoding encoding
  setForeignEncoding encoding
  mapM_ (`hSetEncoding` encoding) [stdout, stderr]
  hSetBuffering stdout LineBuffering
  flushOutput

flushOutput :: IO ()
flushOutput = hFlush stdout `catch` ignore
  where
    ignore :: IOException -> IO ()
    ignore _ = return ()

-- | Returns only if the call wrote its result. The name and type are the exam's, for messages.
serve :: String -> String -> IO () -> IO ()
serve name signature call = (call >> flushOutput) `catch` report (3 :: Int)
  where
    -- A message is lazy too, and may fail or never end.
    report tries exception = do
      let (status, message) = explain name signature exception
          shown = take 2000 message
      forced <- try (evaluate (status `seq` foldr seq () shown))
      case forced of
        Right () -> finish status shown
        Left inner | tries > 0 -> report (tries - 1) inner
        Left _ -> finish Error "its error message fails too"
    finish status message = flushOutput >> withCString message (failCase (fromEnum status))

explain :: String -> String -> SomeException -> (Status, String)
explain name signature exception
  | Just (TypeError message) <- caught = explainTypeError name signature message
  | Just (ErrorCallWithLocation "Prelude.undefined" stack) <- caught =
      (NotImplemented, "it reached undefined" ++ calledAt "undefined" stack)
  | Just (ErrorCallWithLocation message stack) <- caught = (Error, message ++ calledAt "error" stack)
  | Just (Malformed message) <- caught = (MalformedValue, message)
  | Just NonTermination <- caught = (OutOfTime, "it would never finish: a value depends on itself (<<loop>>)")
  | Just BlockedIndefinitelyOnMVar <- caught = (OutOfTime, "it would wait for ever")
  | Just StackOverflow <- caught = (OutOfStack, "")
  | Just HeapOverflow <- caught = (OutOfMemory, "")
  | Just code <- caught = (Exited, "it ended the program, with " ++ show (code :: ExitCode) ++ ", instead of returning")
  | otherwise = (Error, unwords (lines (displayException exception)))
  where
    caught :: Exception e => Maybe e
    caught = fromException exception

-- | From TickmarkStub, or deferred in TickmarkBind.
explainTypeError :: String -> String -> String -> (Status, String)
explainTypeError name signature message
  | not ("tickmark-binding" `isPrefixOf` message) = (DoesNotCompile, message)
  | any (`isInfixOf` message) ["not in scope", "Found hole"] = (NotImplemented, name ++ " is not defined")
  | otherwise = (WrongSignature, name ++ " must have the type " ++ signature ++ "\n" ++ unqualified (unlines mismatch))
  where
    mismatch = map (drop 6) (takeWhile (not . ("* In " `isInfixOf`)) (drop 1 (lines message)))
    unqualified [] = []
    unqualified text@(c : rest) = maybe (c : unqualified rest) unqualified (stripPrefix "Prelude." text)

-- | The place that a call stack names, unless it is in a library.
calledAt :: String -> String -> String
calledAt function stack =
  concat [" (at " ++ place ++ ")" | " in main:" `isInfixOf` stack, place <- take 1 places, '/' `notElem` place]
  where
    places = map (takeWhile (not . isSpace)) (mapMaybe (stripPrefix (function ++ ", called at ")) (tails stack))
