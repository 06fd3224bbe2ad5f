import ts from "typescript";
import { createProgram, isForeign, namespaceOf, parse, replaceNodes } from "./program.mjs";

const { Alias, TypeParameter, Type, Value } = ts.SymbolFlags;

/**
 * Turns a release's declaration files into one self-contained text for each module. Where a
 * declaration mentions a public type, the text names today's version of it, as in `$rooms.Room`.
 * Each type is thus compared once and by itself, and one that may grow does not upset its users.
 */
export function recordTypes(modules, texts) {
  const program = createProgram(modules, texts);
  const checker = program.getTypeChecker();
  const resolve = (symbol) => (symbol.flags & Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const symbolOf = (module) =>
    checker.getSymbolAtLocation(program.getSourceFile(modules.get(module)));

  const publicNames = new Map();
  for (const module of modules.keys()) {
    for (const exported of checker.getExportsOfModule(symbolOf(module))) {
      if (!publicNames.has(resolve(exported)))
        publicNames.set(resolve(exported), { module, name: exported.name });
    }
  }

  function record(module) {
    const exports = checker.getExportsOfModule(symbolOf(module));
    const imports = new Set();
    const helpers = new Map();

    /** What the record calls a symbol, if that is not what the source calls it. */
    function nameOf(written) {
      const symbol = resolve(written);
      const known = publicNames.get(symbol);
      if (known) {
        imports.add(`import type * as ${namespaceOf(known.module)} from "${known.module}";`);
        return `${namespaceOf(known.module)}.${known.name}`;
      }
      if (symbol.flags & TypeParameter) return undefined;
      if (isTheirs(symbol)) return written.flags & Alias ? importOf(written) : undefined;
      if (!helpers.has(symbol)) {
        const taken = [...helpers.values(), ...exports.map(({ name }) => name)];
        let name = symbol.name;
        while (taken.includes(name)) name += "_";
        helpers.set(symbol, name);
      }
      return helpers.get(symbol);
    }

    function replace(node) {
      if (isHidden(node)) return "";
      if (ts.isComputedPropertyName(node)) return undefined;
      if (ts.isImportTypeNode(node) && node.qualifier) {
        const from = node.argument.literal.text;
        if (!/^(\.|runo($|\/))/.test(from)) return undefined;
        const name = ts.isIdentifier(node.qualifier)
          ? nameOf(checker.getSymbolAtLocation(node.qualifier))
          : nameOf(checker.getSymbolAtLocation(leftmost(node.qualifier))) +
            node.qualifier.getText().replace(/^\w+/, "");
        const args = node.typeArguments?.map(textOf).join(", ");
        return `${node.isTypeOf ? "typeof " : ""}${name}${args ? `<${args}>` : ""}`;
      }
      if (!ts.isIdentifier(node) || !isReference(node)) return undefined;
      const symbol = checker.getSymbolAtLocation(node);
      return symbol && nameOf(symbol);
    }
    const textOf = (node) => replace(node) ?? replaceNodes(node, replace);

    function declare(symbol, name, isValue) {
      return symbol.declarations.flatMap((node) => {
        if (ts.isClassDeclaration(node)) return declareClass(node, name, isValue);
        const rest = replaceNodes(node, (child) =>
          child === node.name ? name : node.modifiers?.includes(child) ? "" : replace(child),
        ).trim();
        if (ts.isVariableDeclaration(node)) return isValue ? `declare const ${rest};` : [];
        return ts.isFunctionDeclaration(node) ? `declare ${rest}` : rest;
      });
    }

    /** A class with private members is like no other, so it is recorded as its public shape. */
    function declareClass(node, name, isValue) {
      const generics = node.typeParameters ? `<${node.typeParameters.map(textOf).join(", ")}>` : "";
      const args = node.typeParameters ? `<${node.typeParameters.map((p) => p.name.text)}>` : "";
      const base = node.heritageClauses?.find(
        ({ token }) => token === ts.SyntaxKind.ExtendsKeyword,
      );
      const members = node.members.filter((member) => !ts.isConstructorDeclaration(member));
      const isStatic = (member) => ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;
      const body = (list) => list.map((each) => textOf(each).replace(/^static /, "")).join("\n");
      const made = node.members.filter(ts.isConstructorDeclaration).filter((c) => !isHidden(c));
      const instance = `${nameOf(checker.getSymbolAtLocation(node.name))}${args}`;
      const constructors = (made.length > 0 ? made : [{ parameters: [] }]).map(
        ({ parameters }) => `new ${generics}(${parameters.map(textOf).join(", ")}): ${instance};`,
      );
      return [
        `interface ${name}${generics} ${base ? textOf(base) : ""} {\n${body(members.filter((m) => !isStatic(m)))}\n}`,
        ...(isValue
          ? [
              `declare const ${name}: {\n${constructors.join("\n")}\n${body(members.filter(isStatic))}\n};`,
            ]
          : []),
      ];
    }

    const values = checker.getTypeOfSymbol(symbolOf(module));
    const lines = exports.flatMap((exported) => {
      const { name } = exported;
      const symbol = resolve(exported);
      const isValue = Boolean(checker.getPropertyOfType(values, name));
      const declarations = isTheirs(symbol)
        ? [`declare const ${name}: typeof ${importOf(exported)};`]
        : declare(symbol, name, isValue);
      return declarations.map((text) => `export ${text}`);
    });
    for (const [symbol, name] of helpers)
      lines.push(...declare(symbol, name, symbol.flags & Value && !(symbol.flags & Type)));
    const text = [...[...imports].sort(), ...lines].join("\n");
    return ts.createPrinter({ removeComments: true }).printFile(parse(text));
  }

  /** The package that an imported name comes from, in the form `import("pino").Logger`. */
  function importOf(alias) {
    const [node] = alias.declarations;
    const from = ts.findAncestor(node, (each) => each.moduleSpecifier)?.moduleSpecifier.text;
    if (!from || /^(\.|runo($|\/))/.test(from))
      return importOf(checker.getImmediateAliasedSymbol(alias));
    return `import("${from}")${ts.isNamespaceImport(node) ? "" : `.${(node.propertyName ?? node.name).text}`}`;
  }

  return new Map([...modules.keys()].map((module) => [module, record(module)]));
}

const isTheirs = ({ declarations = [] }) =>
  declarations.length === 0 || isForeign(declarations[0].getSourceFile().fileName);

const isHidden = (node) =>
  ts.isClassElement(node) &&
  ((node.name && ts.isPrivateIdentifier(node.name)) ||
    ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);

const leftmost = (name) => (ts.isQualifiedName(name) ? leftmost(name.left) : name);

/** Whether an identifier starts the name of a type, or of a value after `typeof`. */
function isReference(identifier) {
  let node = identifier;
  while (ts.isQualifiedName(node.parent) && node.parent.left === node) node = node.parent;
  const { parent } = node;
  return (
    ts.isTypeReferenceNode(parent) ||
    ts.isTypeQueryNode(parent) ||
    ts.isExpressionWithTypeArguments(parent)
  );
}
