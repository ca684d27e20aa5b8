{-# OPTIONS_GHC -O0 #-}

-- | Failures that are not the solution's own exceptions, and what takes the place of code that does not compile.
module TickmarkStub (Failure (..), Status (..), lacking, mistyped, setAside) where

import Control.Exception (Exception, throw)

-- | In the order of tickmark_plugin.h.
data Status
  = Value | Error | NotImplemented | OutOfMemory | OutOfStack | OutOfTime | Malformed | Exited | WrongSignature
  | DoesNotCompile | Crashed | FloatValue | NamedError | LatentError
  deriving (Enum, Eq)

data Failure = Failure Status String

instance Show Failure where
  show (Failure _ message) = message

instance Exception Failure

-- | For a definition of the student's, by its name.
setAside :: String -> a
setAside name = throw (Failure DoesNotCompile (name ++ " does not compile, and was set aside"))

-- | For one of the examiner's, with the reason why it does not compile against the solution.
lacking, mistyped :: String -> a
lacking = throw . Failure NotImplemented
mistyped = throw . Failure WrongSignature
