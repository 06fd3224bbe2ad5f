import { existsSync, readdirSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import ts from "typescript";
import type { Config } from "../config/config-file.ts";
import { packageRoot } from "../config/package-root.ts";
import { isWithin, type Problem } from "../kernel/errors.ts";
import { locatePlugin } from "../loader/locate.ts";
import { shippedDir } from "../loader/shipped.ts";

/** What to check. */
export interface TypeCheck {
  /** The folder from which to look upwards for a tsconfig.json. */
  dir: string;
  /** Plugins' files, which are checked even if the tsconfig leaves them out. */
  files: readonly string[];
}

const coreDir = join(packageRoot, "core");
const usualConfig = join(coreDir, "cli", "templates", "game", "tsconfig.json");

const isGames = (file: string) =>
  !isWithin(coreDir, file) &&
  !isWithin(shippedDir, file) &&
  !file.includes(`${sep}node_modules${sep}`);

/** Runo's types come from its source, since a clone's declarations may be missing or old. */
const runoPaths = (): ts.MapLike<string[]> => ({
  runo: [join(coreDir, "index.ts")],
  "runo/testing": [join(coreDir, "testing", "index.ts")],
  "runo/*": readdirSync(shippedDir).map((group) => join(shippedDir, group, "*", "api.ts")),
});

function problemOf({ file, start = 0, messageText, code }: ts.Diagnostic, config: string): Problem {
  const [first, ...more] = ts.flattenDiagnosticMessageText(messageText, "\n").split("\n");
  return {
    code: "TYPE_ERROR",
    file: file ? join(file.fileName) : config,
    line: file && file.getLineAndCharacterOfPosition(start).line + 1,
    // Of a chain of reasons, the last is the one that says what to change.
    cause: [first, ...more.slice(-1).map((each) => each.trim()), `(TS${code})`].join(" "),
  };
}

/** Checks the types of a game's own code. A second check parses only the files that have changed. */
export class TypeChecker {
  readonly #parsed = new Map<string, ts.SourceFile>();
  #program: ts.Program | undefined;
  #optionsJson = "";

  check({ dir, files }: TypeCheck): Problem[] {
    const config = ts.findConfigFile(dir, existsSync) ?? usualConfig;
    const read = ts.readConfigFile(config, (file) => ts.sys.readFile(file));
    if (read.error) return [problemOf(read.error, config)];
    const parsed = ts.parseJsonConfigFileContent(read.config, ts.sys, dirname(config), {}, config);
    const rootNames = [...parsed.fileNames, ...files.filter((file) => /\.[cm]?tsx?$/.test(file))]
      .map((file) => join(file))
      .filter(isGames);
    if (rootNames.length === 0) return [];

    const options: ts.CompilerOptions = {
      ...parsed.options,
      paths: { ...parsed.options.paths, ...runoPaths() },
      // These hold for every plugin, whatever a tsconfig says.
      experimentalDecorators: true,
      allowImportingTsExtensions: true,
      noEmit: true,
    };
    const program = this.#build(rootNames, options);
    const noInputs = 18003;
    return [
      ...parsed.errors.filter(({ code }) => code !== noInputs),
      ...program
        .getSourceFiles()
        .filter(({ fileName }) => isGames(join(fileName)))
        .flatMap((file) => {
          const syntax = program.getSyntacticDiagnostics(file);
          return syntax.length > 0 ? syntax : program.getSemanticDiagnostics(file);
        }),
    ].map((diagnostic) => problemOf(diagnostic, config));
  }

  #build(rootNames: string[], options: ts.CompilerOptions): ts.Program {
    if (JSON.stringify(options) !== this.#optionsJson) this.#parsed.clear();
    this.#optionsJson = JSON.stringify(options);
    const host = ts.createCompilerHost(options);
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
    const parse = host.getSourceFile.bind(host);
    host.getSourceFile = (name, ...rest) => {
      const known = this.#parsed.get(name);
      const file = known && known.text === host.readFile(name) ? known : parse(name, ...rest);
      if (file) this.#parsed.set(name, file);
      return file;
    };
    return (this.#program = ts.createProgram(rootNames, options, host, this.#program));
  }
}

/** The type errors in the game that a config describes. */
export function typeErrorsOf({ plugins, files }: Config): Problem[] {
  const top = files.at(-1) ?? "";
  const entries = plugins.flatMap(({ key, enabled }) => {
    try {
      return enabled ? locatePlugin(key, { file: top }).entry : [];
    } catch {
      // The rest of `runo check` reports a plugin that is not there.
      return [];
    }
  });
  return new TypeChecker().check({ dir: dirname(top), files: entries });
}
