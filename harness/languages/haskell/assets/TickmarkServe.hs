{-# OPTIONS_GHC -O0 #-}

-- | Runs one call, and turns each way in which it can fail into a status of tickmark_plugin.h.
module TickmarkServe (Entry, entry, prepare, serve) where

import Control.Exception
import Control.Monad (void)
import Data.Char (isAlphaNum, isSpace, isUpper)
import Data.List (isInfixOf, isPrefixOf, stripPrefix, tails)
import Data.Maybe (mapMaybe)
import Data.Typeable (tyConName, tyConPackage, typeOf, typeRepTyCon)
import Foreign.C.String (CString, withCString)
import GHC.Exts (Any)
import GHC.IO.Encoding (setFileSystemEncoding, setForeignEncoding, setLocaleEncoding)
import System.Exit (ExitCode)
import System.IO
import TickmarkAsk (hasUnaskedCall, setRows)
import TickmarkForm (Binding (..), Some (..))
import TickmarkMatch
import TickmarkObject (failureOf, givingUpAfter, latentError, tentatively)
import TickmarkPlan
import TickmarkShape
import TickmarkStub
import TickmarkWire

foreign import ccall unsafe "tickmark_fail" failCase :: Int -> CString -> IO ()
foreign export ccall "tickmark_finish" finishSteps :: Int -> IO ()

-- | A row and its binding, with how their types differ, and the plan that holds if they do not.
data Entry = Entry Row Binding [Finding] Plan

entry :: Row -> Binding -> Entry
entry row@(Row _ _ shape) binding = Entry row binding (compareTypes shape binding) (planOf binding)
  where planOf (Binding _ own) = planFor shape own

-- | Done once, before any case, with the plugin's table. No locale may decide whether printing fails.
prepare :: [Entry] -> IO ()
prepare table = do
  setRows [(row, binding) | Entry row binding _ _ <- table]
  workOut table
  encoding <- mkTextEncoding "UTF-8//IGNORE"
  mapM_ ($ encoding) [setLocaleEncoding, setForeignEncoding, setFileSystemEncoding]
  mapM_ (`hSetEncoding` encoding) [stdout, stderr]
  hSetBuffering stdout LineBuffering
  flushOutput

-- | Spares each case the work on types, which runs none of the solution's code. Whatever fails or is given up here is
-- left for the cases that need it. It counts as the solution's loading and memory, so the whole has one small budget.
workOut :: [Entry] -> IO ()
workOut table = void $ givingUpAfter (512 * 1024) $ Nothing <$ mapM_ (failureOf . forced) table
  where
    forced (Entry _ _ findings plan)
      | null [() | Differs _ <- findings] = foldr seq () (take 100 (plansWithin plan))
      | otherwise = ()

flushOutput :: IO ()
flushOutput = hFlush stdout `catch` ignore
  where
    ignore :: IOException -> IO ()
    ignore _ = return ()

-- | Calls a function, whose arguments may be among the named values. It returns only if it wrote the result.
serve :: [Entry] -> Entry -> IO Int
serve values called@(Entry row _ _ _) = call `catch` report (3 :: Int)
  where
    call = do
      (function, status) <- checked called
      uncurry apply function
      flushOutput
      return (fromEnum status)
    -- A function that is missing should say so before any argument is found not to suit it.
    apply (Plan _ (Call parameter result)) function =
      evaluate function >> get named parameter (apply result . erase function)
    apply result value = put (return ()) result value (return ())
    named name = fst <$> head [checked value | value@(Entry (Row other _ _) _ _ _) <- values, other == name]
    -- A message is lazy too, and may fail or never end.
    report tries exception = do
      let (status, message) = explain row exception
          shown = take 2000 message
      forced <- try (evaluate (status `seq` foldr seq () shown))
      isInDoubt <- hasUnaskedCall
      case forced of
        -- The harness would take a function that reaches a stub, and asks nothing on the way, for a stub itself.
        Right () | status == NotImplemented && isInDoubt -> finish Crashed shown
        Right () -> finish status shown
        Left inner | tries > 0 -> report (tries - 1) inner
        Left _ -> finish Error "its error message fails too"
    finish status message = flushOutput >> withCString message (failCase (fromEnum status)) >> return 0

-- | Ends the case if an error lies in one of the last step's objects, of which there are this many.
finishSteps :: Int -> IO ()
finishSteps count = do
  found <- latentError count
  names <- tentatively $ case explain (Row "" "" undefined) <$> found of
    Just (NamedError, message) -> let line = takeWhile (/= '\n') message in Just line <$ evaluate (foldr seq () line)
    _ -> return Nothing
  mapM_ (`withCString` failCase (fromEnum LatentError)) names

-- | Throws unless it has the exam's type.
checked :: Entry -> IO ((Plan, Any), Status)
checked (Entry row@(Row name signature _) (Binding _ (Some own)) findings plan) =
  differences >>= \found -> case found of
    [] -> return ((plan, erase own), if null findings then Value else FloatValue)
    "" : _ -> mistyped (name ++ " must have the type " ++ signature ++ ", but has " ++ typeName own)
    why : _ -> mistyped (name ++ " needs the exam's types, but " ++ why)
  where
    -- What is missing or a stub may have no one type, and then has a better account of itself.
    differences = evaluate [why | Differs why <- findings] `catch` \unsettled@(TypeError _) ->
      try (evaluate own) >>= \forced -> case forced of
        Left failure | fst (explain row failure) `elem` [NotImplemented, DoesNotCompile] -> throwIO failure
        _ -> throwIO unsettled

explain :: Row -> SomeException -> (Status, String)
explain row exception
  | Just (Failure status message) <- caught = (status, message)
  | Just (TypeError message) <- caught = explainTypeError row message
  | Just (ErrorCallWithLocation "Prelude.undefined" stack) <- caught =
      (NotImplemented, "it reached undefined" ++ calledAt "undefined" stack)
  | Just (ErrorCallWithLocation message stack) <- caught = raised (message ++ calledAt "error" stack)
  | Just (NoMethodError message) <- caught = (NotImplemented, unwords (lines message))
  | Just NonTermination <- caught = (OutOfTime, "it would never finish: a value depends on itself (<<loop>>)")
  | Just BlockedIndefinitelyOnMVar <- caught = (OutOfTime, "it would wait for ever")
  | Just StackOverflow <- caught = (OutOfStack, "")
  | Just HeapOverflow <- caught = (OutOfMemory, "")
  | Just code <- caught = (Exited, "it ended the program, with " ++ show (code :: ExitCode) ++ ", instead of returning")
  | otherwise = raised (unwords (lines (displayException exception)))
  where
    caught :: Exception e => Maybe e
    caught = fromException exception
    raised message = (NamedError, unwords ("haskell" : namesOf exception) ++ "\n" ++ message)

-- | Its constructor, where that says more than its type, and then its type.
namesOf :: SomeException -> [String]
namesOf exception@(SomeException inner) = constructor ++ [tyConName declared, "SomeException"]
  where
    declared = typeRepTyCon (typeOf inner)
    constructor
      | Just arithmetic <- fromException exception = [arithmeticName arithmetic]
      | Just (IndexOutOfBounds _) <- fromException exception = ["IndexOutOfBounds"]
      | Just (UndefinedElement _) <- fromException exception = ["UndefinedElement"]
      | tyConName declared == "IOException" = ["IOError"]
      | tyConPackage declared == "main", word@(first : _) <- takeWhile isNamePart (take 100 (show inner)) =
          [word | isUpper first]
      | otherwise = []
    isNamePart c = isAlphaNum c || c `elem` "_'"
    arithmeticName arithmetic = case arithmetic of
      Overflow -> "Overflow"
      Underflow -> "Underflow"
      LossOfPrecision -> "LossOfPrecision"
      DivideByZero -> "DivideByZero"
      Denormal -> "Denormal"
      RatioZeroDenominator -> "RatioZeroDenominator"

-- | Only TickmarkBind defers any.
explainTypeError :: Row -> String -> (Status, String)
explainTypeError (Row name signature _) message
  | not ("tickmark-" `isPrefixOf` message) = (DoesNotCompile, message)
  | any (`isInfixOf` message) ["not in scope", "Found hole"] = (NotImplemented, name ++ " is not defined")
  | otherwise = (WrongSignature, name ++ " must have the type " ++ signature ++ "\n" ++ tidied (unlines mismatch))
  where
    mismatch = map (drop 6) (takeWhile (not . ("* In " `isInfixOf`)) (drop 1 (lines message)))
    tidied [] = []
    tidied text@(c : rest)
      | "arising from" `isPrefixOf` dropWhile isSpace text = ""
      | after : _ <- mapMaybe (`stripPrefix` text) ["Prelude.", "TickmarkForm.", "TickmarkSolution."] = tidied after
      | otherwise = c : tidied rest

-- | The place that a call stack names, unless it is in a library.
calledAt :: String -> String -> String
calledAt function stack =
  concat [" (at " ++ place ++ ")" | " in main:" `isInfixOf` stack, place <- take 1 places, '/' `notElem` place]
  where
    places = map (takeWhile (not . isSpace)) (mapMaybe (stripPrefix (function ++ ", called at ")) (tails stack))
