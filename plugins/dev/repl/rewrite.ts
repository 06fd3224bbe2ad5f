import type * as Acorn from "acorn";
import { messageOf, RunoError } from "runo";

/** Typed code as the body of a function that returns a promise of its last value. */
export interface Rewritten {
  body: string;
  /** The variables that it declares. They have become assignments, so that they outlast it. */
  declared: string[];
}

function namesIn(pattern: Acorn.Pattern | Acorn.AssignmentProperty | null): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap(namesIn);
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "Property":
      return namesIn(pattern.value);
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "RestElement":
      return namesIn(pattern.argument);
    default:
      return [];
  }
}

function parse({ parse }: typeof Acorn, source: string): Acorn.Program {
  try {
    return parse(source, {
      ecmaVersion: "latest",
      allowAwaitOutsideFunction: true,
      allowReturnOutsideFunction: true,
      preserveParens: true,
    });
  } catch (error) {
    const { pos = 0 } = error as { pos?: number };
    const message = messageOf(error);
    throw new RunoError(
      pos >= source.trimEnd().length || /^Unterminated (template|comment)/.test(message)
        ? { code: "EVAL_INCOMPLETE", cause: "the code ends too soon." }
        : { code: "EVAL_FAILED", cause: `SyntaxError: ${message}` },
    );
  }
}

/** As in a browser's console, `{ a: 1 }` is an object and not a block. */
function asObject(acorn: typeof Acorn, typed: string): string {
  try {
    return /^\s*\{/.test(typed) && parse(acorn, `(${typed}\n)`) ? `(${typed}\n)` : typed;
  } catch {
    return typed;
  }
}

export function rewrite(acorn: typeof Acorn, typed: string): Rewritten {
  const source = asObject(acorn, typed);
  const statements = parse(acorn, source).body.filter(({ type }) => type !== "EmptyStatement");
  const textOf = ({ start, end }: Acorn.Node) => source.slice(start, end);
  const declared: string[] = [];
  const [hoisted, rest]: [string[], string[]] = [[], []];

  for (const node of statements) {
    if (node.type === "VariableDeclaration") {
      for (const { id, init } of node.declarations) {
        declared.push(...namesIn(id));
        rest.push(`(${textOf(id)} = ${init ? textOf(init) : "undefined"})`);
      }
    } else if (node.type === "FunctionDeclaration" || node.type === "ClassDeclaration") {
      declared.push(node.id.name);
      (node.type === "ClassDeclaration" ? rest : hoisted).push(`${node.id.name} = ${textOf(node)}`);
    } else if (node.type === "ExpressionStatement") {
      const { expression } = node;
      // Otherwise `x = 1` would make a global of the whole game.
      if (expression.type === "AssignmentExpression") declared.push(...namesIn(expression.left));
      rest.push(`${node === statements.at(-1) ? "return " : ""}(${textOf(expression)})`);
    } else {
      rest.push(textOf(node));
    }
  }
  return { body: `return (async () => {${[...hoisted, ...rest].join(";\n")}\n})()`, declared };
}
