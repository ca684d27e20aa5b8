{-# LANGUAGE GADTs #-}
{-# OPTIONS_GHC -O0 #-}

-- | How to make and take apart the values of a solution's type, in the terms of the exam's. TickmarkMatch must have
-- found no difference between the two, which is what makes it safe to forget the values' types.
module TickmarkPlan (Case (..), Plan (..), Step (..), convert, erase, planFor, plansWithin) where

import Control.Exception (throw)
import Data.Maybe (fromMaybe)
import Data.Typeable (TypeRep, typeOf)
import GHC.Exts (Any)
import TickmarkForm
import TickmarkMatch
import TickmarkShape
import TickmarkStub (Failure (..), Status (Malformed), mistyped)
import Unsafe.Coerce (unsafeCoerce)

data Plan = Plan TypeRep Step

data Step
  = One Sort (Scalar -> Any) (Any -> Scalar)
  | Items Collection Plan ([Any] -> Any) (Any -> [Any])
  | Cases Bool [Case] (Any -> (Int, Case, [Part])) -- ^ With whether a tag is sent, which it is not for a tuple.
  | Call Plan Plan
  | Object String -- ^ With the exam's name for its type.
  | Perform Plan -- ^ An IO action.

-- | A constructor. Here and in Cases, constructors and fields are in the spec's order.
data Case = Case [Plan] ([Any] -> Any)

erase :: a -> b
erase = unsafeCoerce

planFor :: Shape -> Some -> Plan
planFor = within []

-- | A recursive type's plan leads back to itself, so that it does not grow with the value.
within :: [((Int, TypeRep), Plan)] -> Shape -> Some -> Plan
within outer shape (Some x)
  | Data _ <- sortOf shape = fromMaybe plan (lookup key outer)
  | Acting result <- sortOf shape = case formOf x of
      Action -> Plan (typeOf x) (Perform (within outer result (Some (resultOf x))))
      _ -> within outer result (Some x)
  | otherwise = plan
  where
    key = (shapeNumber shape, typeOf x)
    inner = within ((key, plan) : outer)
    plan = Plan (typeOf x) $ case (sortOf shape, formOf x) of
      (Abstract, _) -> Object (spelling shape)
      (sort, Scalar _ narrow widen) -> One sort (\n -> maybe (tooLarge n) erase (narrow n)) (as sort . widen . erase)
      (Many sort item, Collection _ make items) ->
        Items sort (inner item (Some (head (items x)))) (erase make) (erase items)
      (Tuple parts, Constructors _ own takeApart) -> cases False [parts] own (erase takeApart)
      (Data variants, Constructors _ own takeApart) -> cases True variants own (erase takeApart)
      (Function parameter result, Arrow) ->
        Call (inner parameter (Some (parameterOf x))) (inner result (Some (x undefined)))

    cases :: Bool -> [Variant] -> [Constructor a] -> (Any -> (String, [Part])) -> Step
    cases isTagged variants own takeApart = Cases isTagged [one | (_, (_, one, _)) <- table] $ \value ->
      case takeApart value of
        (name, parts) -> case lookup name table of
          Just (tag, one, arrange) -> let fields = arrange parts in fields `seq` (tag, one, fields)
          Nothing -> throw $ Failure Malformed $
            "the result holds a constructor that the exam's " ++ spelling shape ++ " lacks"
      where
        table = [ (name, (tag, Case plans make, fieldsIn wanted names))
                | (tag, Variant name _ wanted shapes) <- zip [0 ..] variants, Constructor found names maker <- own
                , found == name, let make = applyTo (constructorOf maker) . fieldsIn names wanted
                , let plans = zipWith inner shapes (fieldsIn wanted names (fieldsOf maker)) ]

    tooLarge n = mistyped $
      "the argument " ++ shown n ++ " does not fit in " ++ typeName x ++ "; declare it as " ++ spelling shape
    shown (Whole n) = show n
    shown (Real n) = show n
    shown (Fraction n) = show n
    as Double (Whole n) = Real (fromInteger n)
    as Float (Whole n) = Real (fromInteger n)
    as _ scalar = scalar

-- | Breadth first, and endless for a recursive type.
plansWithin :: Plan -> [Plan]
plansWithin = concat . takeWhile (not . null) . iterate (concatMap parts) . pure
  where
    parts (Plan _ step) = case step of
      Items _ item _ _ -> [item]
      Cases _ cases _ -> concat [plans | Case plans _ <- cases]
      Call parameter result -> [parameter, result]
      Perform result -> [result]
      _ -> []

constructorOf :: Maker a -> Any
constructorOf (Made constructor) = erase constructor
constructorOf (Field maker) = constructorOf maker

applyTo :: Any -> [Any] -> Any
applyTo function [] = function
applyTo function (argument : rest) = applyTo (erase function argument) rest

-- | Between two types that stand for one of the exam's, as a named function's and a parameter's do. It is lazy, so it
-- forces nothing that the solution would not.
convert :: Plan -> Plan -> Any -> Any
convert (Plan from _) (Plan to _) | from == to = id
convert (Plan own from) (Plan other to) = case (from, to) of
  (Object name, _) -> mistyped $
    "it has the " ++ name ++ " as " ++ plainName own ++ " in one place, and as " ++ plainName other ++ " in another"
  (One _ _ widen, One _ narrow _) -> narrow . widen
  (Items _ item _ items, Items _ item' make _) -> make . map (convert item item') . items
  (Call parameter result, Call parameter' result') ->
    \function -> erase (convert result result' . erase function . convert parameter' parameter)
  (Cases _ _ takeApart, Cases _ cases _) -> \value -> case takeApart value of
    (tag, Case plans _, parts) -> case cases !! tag of
      Case plans' make -> make [convert plan plan' (erase part) | (plan, plan', Part part) <- zip3 plans plans' parts]
