import ts from "typescript";
import { isForeign } from "./program.mjs";

/**
 * What assignability cannot see, at any depth: an optional member or parameter that is gone, and
 * a member that can no longer be written.
 */
export function losses(checker, released, today, path, seen = new Set()) {
  if (released === today || seen.has(released)) return [];
  const inside = (was, is, step) =>
    losses(checker, was, is, path + step, new Set([...seen, released]));

  if (released.isUnion() || today.isUnion()) {
    const cases = (type) => (type.isUnion() ? type.types : [type]);
    return cases(released).flatMap((was) => {
      const results = cases(today)
        .filter((is) => isObject(is) && (fits(checker, was, is) || fits(checker, is, was)))
        .map((is) =>
          losses(checker, was, is, path, was === released ? seen : new Set([...seen, released])),
        );
      return results.sort((a, b) => a.length - b.length)[0] ?? [];
    });
  }
  if (!isObject(released) || !isObject(today)) return [];

  const [before, after] = [released, today].map((type) => argumentsOf(checker, type));
  if (before.generic && (before.generic === after.generic || before.isList))
    return before.types.flatMap((was, at) =>
      after.types[at] ? inside(was, after.types[at], "") : [],
    );

  const members = released.getProperties().flatMap((was) => {
    if (was.declarations?.every((node) => isForeign(node.getSourceFile().fileName))) return [];
    const is = today.getProperties().find(({ escapedName }) => escapedName === was.escapedName);
    if (!is) return `${path}.${was.name} is gone`;
    if (isReadonly(is) && !isReadonly(was)) return `${path}.${was.name} is now readonly`;
    return inside(checker.getTypeOfSymbol(was), checker.getTypeOfSymbol(is), `.${was.name}`);
  });

  const signatures = (type) => [...type.getCallSignatures(), ...type.getConstructSignatures()];
  const calls = signatures(released).flatMap((was) => {
    const results = signatures(today).map((is) => [
      ...was.parameters.flatMap((parameter, at) => {
        const now = is.parameters[at];
        if (now) {
          const types = [parameter, now].map((symbol) => checker.getTypeOfSymbol(symbol));
          return inside(...types, `(${parameter.name})`);
        }
        const hasRest = is.parameters.at(-1)?.valueDeclaration?.dotDotDotToken;
        return hasRest ? [] : `${path} no longer takes "${parameter.name}"`;
      }),
      ...inside(was.getReturnType(), is.getReturnType(), "()"),
    ]);
    return results.sort((a, b) => a.length - b.length)[0] ?? [];
  });

  const [wasItem, isItem] = [released, today].map((type) => type.getStringIndexType());
  return [...members, ...calls, ...(wasItem && isItem ? inside(wasItem, isItem, "[]") : [])];
}

const isObject = ({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);

/** Whether two cases of a union may be the same one. Inside a generic, only likeness can tell. */
const fits = (checker, from, to) =>
  checker.isTypeAssignableTo(from, to) ||
  from.getProperties().some(({ name }) => to.getProperty(name)) ||
  from.getCallSignatures().length * to.getCallSignatures().length > 0;

/** The generic type that this is an instance of, and its arguments. */
function argumentsOf(checker, type) {
  if (type.aliasTypeArguments) return { generic: type.aliasSymbol, types: type.aliasTypeArguments };
  const isInstance = type.objectFlags & ts.ObjectFlags.Reference;
  return {
    generic: isInstance ? type.target : undefined,
    types: isInstance ? checker.getTypeArguments(type) : [],
    isList: checker.isArrayType(type) || checker.isTupleType(type),
  };
}

const isReadonly = ({ flags, valueDeclaration }) =>
  flags & ts.SymbolFlags.GetAccessor
    ? !(flags & ts.SymbolFlags.SetAccessor)
    : Boolean(
        valueDeclaration &&
        ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.Readonly,
      );
