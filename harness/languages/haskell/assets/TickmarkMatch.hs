{-# LANGUAGE GADTs #-}
{-# OPTIONS_GHC -O0 #-}

-- | Whether a solution's type can stand for the exam's.
module TickmarkMatch
  (Finding (..), compareTypes, fieldsIn, fieldsOf, formOf, parameterOf, plainName, resultOf, typeName) where

import Data.List (intercalate, sort, stripPrefix, (\\))
import Data.Typeable (TypeRep, Typeable, typeOf)
import TickmarkForm
import TickmarkShape

data Finding
  = Differs String -- ^ With the constructor or field at fault, if there is one.
  | SinglePrecision

-- | One of the exam's types and one of the solution's, whose value is never looked at. They lie in the result or else
-- in an argument, and the string says how they differ if they do.
data Pair = Pair Shape Some Bool String

compareTypes :: Shape -> Binding -> [Finding]
compareTypes whole (Binding isSigned function) = walk [] [Pair whole function True ""]
  where
    walk _ [] = []
    walk seen (Pair shape (Some x) inResult blame : rest) = case (sortOf shape, formOf x) of
      (Abstract, _) -> typeOf x `seq` walk seen rest
      (Acting result, Action) -> inside [(result, Some (resultOf x))]
      (Acting result, _) -> inside [(result, Some x)]
      (Double, Scalar Floats _ _) -> SinglePrecision : walk seen rest
      (wanted, Scalar family _ _)
        | family `elem` families wanted -> walk seen rest
        | family == Wholes && Doubles `elem` families wanted && inResult && not isSigned -> walk seen rest
      (Many wanted item, Collection found _ items) | wanted == found -> inside [(item, Some (head (items x)))]
      (Function parameter result, Arrow) ->
        walk seen (Pair parameter (Some (parameterOf x)) (not inResult) blame :
                   Pair result (Some (x undefined)) inResult blame : rest)
      (Tuple parts, Constructors _ [Constructor "," _ maker] _)
        | length (fieldsOf maker) == length (fieldShapes parts) -> inside (zip (fieldShapes parts) (fieldsOf maker))
      (Data variants, Constructors mayHaveMore own _)
        | key `elem` seen -> walk seen rest
        | any ((`elem` ownNames) . variantName) variants || sameName ->
            case differences (typeName x) mayHaveMore variants own of
              difference : _ -> [Differs difference]
              [] -> walk (key : seen) (concat [fieldPairs inResult blame variant constructor |
                variant <- variants, constructor@(Constructor name _ _) <- own, name == variantName variant] ++ rest)
        where
          key = (shapeNumber shape, inResult, typeOf x)
          sameName = take 1 (words (typeName x)) == take 1 (words (spelling shape))
          ownNames = [name | Constructor name _ _ <- own]
      _ -> [Differs blame]
      where
        inside parts = walk seen ([Pair part own inResult blame | (part, own) <- parts] ++ rest)

families :: Sort -> [Family]
families wanted = case wanted of
  Int -> [Wholes]
  Integer -> [Wholes]
  Double -> [Doubles, Floats]
  Float -> [Doubles, Floats]
  Rational -> [Fractions]
  Byte -> [Characters]
  Unicode -> [Characters]
  _ -> []

differences :: String -> Bool -> [Variant] -> [Constructor a] -> [String]
differences name mayHaveMore variants own =
  [name ++ " lacks the constructor " ++ wanted ++ instead | wanted <- wantedNames, wanted `notElem` ownNames] ++
  [name ++ " has the constructor " ++ extra ++ ", which the exam's type lacks" | not mayHaveMore, extra <- extras] ++
  concat [inFields variant names (length (fieldsOf maker)) |
          variant <- variants, Constructor found names maker <- own, found == variantName variant]
  where
    wantedNames = map variantName variants
    ownNames = [found | Constructor found _ _ <- own]
    extras = filter (`notElem` wantedNames) ownNames
    instead = concat [", and has " ++ extra | not mayHaveMore, extra <- take 1 extras]
    inFields (Variant constructor record wanted shapes) names count =
      [constructor ++ " lacks the field " ++ label ++ inItsPlace |
        record, not (null names), label <- wanted, label `notElem` names] ++
      [constructor ++ " has the field " ++ label ++ ", which the exam's lacks" |
        record, label <- names, label `notElem` wanted] ++
      [constructor ++ " must have " ++ fields (length shapes) ++ ", but has " ++ show count | count /= length shapes]
      where
        inItsPlace = case names \\ wanted of
          [] -> ", and has only " ++ intercalate ", " names
          others -> ", and has " ++ intercalate ", " others
    fields count = show count ++ if count == 1 then " field" else " fields"

fieldPairs :: Bool -> String -> Variant -> Constructor a -> [Pair]
fieldPairs inResult blame variant (Constructor name names maker) =
  zipWith3 pair places (fieldShapes variant) (fieldsIn (labels variant) names (fieldsOf maker))
  where
    places | isRecord variant = map ("the field " ++) (labels variant)
           | otherwise = ["field " ++ show n | n <- [1 :: Int ..]]
    pair place shape own@(Some x)
      | name `elem` words "Just Left Right" = Pair shape own inResult blame
      | otherwise = Pair shape own inResult $
          place ++ " of " ++ name ++ " must be " ++ spelling shape ++ ", but is " ++ typeName x

-- | Puts fields that have the second labels in the order of the first. Unless the labels are the same, position counts.
fieldsIn :: [String] -> [String] -> [a] -> [a]
fieldsIn wanted found
  | wanted == found || sort wanted /= sort found = id
  | otherwise = \fields -> [field | label <- wanted, (other, field) <- zip found fields, other == label]

fieldsOf :: Maker a -> [Some]
fieldsOf (Made _) = []
fieldsOf (Field maker) = fieldsOf maker ++ [Some (parameterOf (made maker))]
  where
    made :: Maker b -> b
    made = undefined

formOf :: Known a => a -> Form a
formOf _ = form

parameterOf :: (a -> b) -> a
parameterOf = undefined

resultOf :: IO a -> a
resultOf = undefined

typeName :: Typeable a => a -> String
typeName = plainName . typeOf

plainName :: TypeRep -> String
plainName = plain . show
  where
    plain text | Just rest <- stripPrefix "[Char]" text = "String" ++ plain rest
    plain (',' : rest) = ", " ++ plain rest
    plain (c : rest) = c : plain rest
    plain [] = []
