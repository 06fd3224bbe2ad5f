import { join } from "node:path";
import ts from "typescript";
import { root } from "../releases.mjs";

/**
 * A TypeScript program with this project's options, in which each name of `modules` stands for its
 * file. `texts` holds files that are not on the disk, and `rewrite` may change any file of ours.
 */
export function createProgram(modules, texts = new Map(), rewrite = (text) => text) {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const options = {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, root).options,
    typeRoots: [join(root, "node_modules", "@types")],
    paths: Object.fromEntries([...modules].map(([name, file]) => [name, [file]])),
  };
  const host = ts.createCompilerHost(options, true);
  host.fileExists = (file) => texts.has(file) || ts.sys.fileExists(file);
  host.readFile = (file) => {
    const text = texts.get(file) ?? ts.sys.readFile(file);
    return text !== undefined && /\.ts$/.test(file) && !isForeign(file) ? rewrite(text) : text;
  };
  return ts.createProgram([...modules.values(), ...texts.keys()], options, host);
}

/** Whether a file belongs to an npm package or to TypeScript. */
export const isForeign = (file) => file.includes("/node_modules/");

export const parse = (text) => ts.createSourceFile("text.ts", text, ts.ScriptTarget.Latest, true);

/** The text of `node`, with each node below it replaced for which `replace` gives a string. */
export function replaceNodes(node, replace) {
  const { text } = node.getSourceFile();
  let result = "";
  let at = node.getStart();
  const visit = (child) => {
    const replacement = replace(child);
    if (replacement === undefined) return void ts.forEachChild(child, visit);
    result += text.slice(at, child.getStart()) + replacement;
    at = child.end;
  };
  ts.forEachChild(node, visit);
  return result + text.slice(at, node.end);
}

/** The name under which a record imports today's version of a module: `$rooms` for `runo/rooms`. */
export const namespaceOf = (module) => `$${module.split("/").at(-1).replaceAll("-", "_")}`;
