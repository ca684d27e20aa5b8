{-# OPTIONS_GHC -O0 #-}

-- | What takes the place of a definition that does not compile.
module TickmarkStub (setAside) where

import Control.Exception (TypeError (..), throw)

setAside :: String -> a
setAside name = throw (TypeError (name ++ " does not compile, and was set aside"))
