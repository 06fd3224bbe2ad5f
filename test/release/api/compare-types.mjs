import { join } from "node:path";
import ts from "typescript";
import { root } from "../releases.mjs";
import { losses } from "./losses.mjs";
import { createProgram, namespaceOf, parse, replaceNodes } from "./program.mjs";

/** Declaration files keep a parameter such as `{ lines: body }`, which is an error anywhere else. */
const UNUSED_RENAMING = 2842;

/**
 * Every way in which today's `modules` would break a program written against the `record`.
 *
 * A value must fit the type that it had. A type must fit both ways, since plugins both receive
 * and make it, unless `mayGrow` names it. So must each view, which plugins both call and override.
 */
export function compareTypes(record, modules, mayGrow, texts = new Map()) {
  const problems = [];
  const checks = new Map();
  const files = new Map(texts);
  for (const [module, text] of record) {
    if (!modules.has(module)) {
      problems.push(`${module}: the module is gone`);
      continue;
    }
    const file = join(root, "test", "release", `${namespaceOf(module)}.ts`);
    const list = checksOf(parse(text), (name) => mayGrow.includes(`${module} ${name}`));
    checks.set(file, { module, list });
    files.set(
      file,
      [`import * as today from "${module}";`, text, ...list.map(({ code }) => code)].join("\n"),
    );
  }

  const program = createProgram(modules, files, strictly);
  const checker = program.getTypeChecker();
  for (const [file, { module, list }] of checks) {
    const source = program.getSourceFile(file);
    const errors = [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
    ].filter(({ code }) => code !== UNUSED_RENAMING);
    const first = source.statements.length - list.length;
    source.statements.forEach((statement, at) => {
      const check = list[at - first];
      const found = errors
        .filter(({ start }) => start >= statement.pos && start < statement.end)
        .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
      if (check && found.length === 0) {
        const [released, today] = statement.parameters.map((p) => checker.getTypeAtLocation(p));
        found.push(...losses(checker, released, today, check.name));
      }
      const name = check?.name ?? nameOf(statement) ?? "its imports";
      if (found.length > 0) problems.push(`${module} ${name}: ${found.join("\n")}`);
    });
  }
  return problems;
}

const nameOf = (statement) =>
  (statement.name ?? statement.declarationList?.declarations[0].name)?.text;

/** For each export of a record, functions that compile only if today's version is compatible. */
function checksOf(source, mayGrow) {
  const checks = new Map();
  const add = (name, generics, released, today, body) => {
    const code = `${generics}(released: ${released}, now: ${today}) { ${body} }`;
    checks.set(code, { name, code });
  };
  const read = "((_: typeof released) => {})(now);";
  const make = "((_: typeof now) => {})(released);";

  for (const node of source.statements) {
    if (!node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) continue;
    const name = nameOf(node);
    if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) {
      const all = node.typeParameters ?? [];
      // A type is also written without the arguments that have defaults.
      for (const list of [all, all.filter((parameter) => !parameter.default)]) {
        const angled = (text) => (list.length > 0 ? `<${list.map(text).join(", ")}>` : "");
        const type = name + angled((parameter) => parameter.name.text);
        const generics = angled((parameter) => parameter.getText().replace(/^(in |out )+/, ""));
        add(name, generics, type, `today.${type}`, mayGrow(name) ? read : read + make);
      }
      continue;
    }
    add(name, "", `typeof ${name}`, `typeof today.${name}`, `today.${name}; ${read}`);
    const type = node.declarationList?.declarations[0].type;
    if (!type?.typeName?.getText().endsWith(".ViewSet")) continue;
    for (const { name: view } of type.typeArguments[0].members ?? []) {
      const path = `${name}.standard["${view.text}"]`;
      add(`${name}.${view.text}`, "", `typeof ${path}`, `typeof today.${path}`, make);
    }
  }
  return [...checks.values()].map(({ name, code }, at) => ({
    name,
    code: `function check${at}${code}`,
  }));
}

/**
 * Rewrites what would make the compiler's answer wrong. It compares the parameters of a method
 * loosely, but those of a function-valued property strictly. And a brand's `unique symbol` equals
 * no copy of itself, so its name stands in for it.
 */
function strictly(text) {
  const replace = (node) => {
    if (ts.isPropertySignature(node.parent) && ts.isComputedPropertyName(node))
      return ts.isIdentifier(node.expression) ? `"brand ${node.expression.text}"` : undefined;
    if (!ts.isMethodSignature(node)) return undefined;
    const name = node.name.getText();
    const overloads = node.parent.members.filter((member) => member.name?.getText() === name);
    if (node !== overloads[0]) return "";
    const signatures = overloads.map((method) =>
      replaceNodes(method, (child) =>
        child === method.name || child === method.questionToken ? "" : replace(child),
      ),
    );
    return `${name}${node.questionToken ? "?" : ""}: { ${signatures.join("\n")} };`;
  };
  return replaceNodes(parse(text), replace);
}
