#!/usr/bin/env node
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { packageRoot } from "../config/package-root.ts";
import { RunoError, shortPath } from "../kernel/errors.ts";
import type { CheckOptions } from "./check.ts";
import { holdYoungHeap } from "./heap.ts";
import type { StartOptions } from "./start.ts";

const { version } = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")) as {
  version: string;
};
const usualConfig =
  ["config/game.yaml", "game.yaml"].find((file) => existsSync(file)) ?? "config/game.yaml";
const configOption = () =>
  new Option("-c, --config <file>", "the game's config file").default(usualConfig);

interface Options {
  config: string;
}

// Each command imports its own code, so that none pays to load the others.
const program = new Command("runo")
  .description("A MUD engine whose plugins reload while people play.")
  .version(version)
  .showSuggestionAfterError();

program
  .command("start")
  .description("run the game")
  .addOption(configOption())
  .option("-w, --watch", "reload plugins, config and world files when they are saved")
  .option("--inspect [port]", "let a debugger on this machine attach, at port 9229 or this one")
  .option("--supervise", "run the world in a second process, which can restart behind the sockets")
  .addOption(new Option("--world-of <folder>").hideHelp())
  .action(async (options: StartOptions & { supervise?: boolean; worldOf?: string }) => {
    holdYoungHeap();
    if (options.supervise) await (await import("./supervise.ts")).supervise(options);
    else if (!options.worldOf) await (await import("./start.ts")).start(options);
    else await (await import("./supervise.ts")).startWorld(options, options.worldOf);
  });

program
  .command("check")
  .description("check config, plugins and world, without listening")
  .addOption(configOption())
  .option("--types", "check the types of the game's own code too")
  .option("--strict", "exit with 1 for warnings too")
  .option("--no-proof", "do not walk the world")
  .action(async ({ config, ...options }: Options & CheckOptions) =>
    (await import("./check.ts")).check(config, options),
  );

// The plugin `typecheck` runs this in a child process.
program
  .command("type-server", { hidden: true })
  .action(async () => (await import("./type-server.ts")).serveTypeChecks());

program
  .command("init")
  .description("make a new game")
  .argument("[dir]", "the folder for it", ".")
  .action(async (dir: string) => (await import("./init.ts")).init(dir));

program
  .command("new")
  .description("make a plugin with a test, and enable it")
  .argument("<name>")
  .addOption(configOption())
  .action(async (name: string, { config }: Options) =>
    (await import("./new.ts")).newPlugin(name, config),
  );

program
  .command("schema")
  .description("write JSON Schemas of the config and zone files, for editors")
  .addOption(configOption())
  .action(async ({ config }: Options) => {
    for (const file of await (await import("./schema.ts")).writeSchemas(config))
      console.log(`Wrote ${shortPath(file)}`);
  });

program
  .command("import")
  .description("turn the areas of ROM, SMAUG, CircleMUD, Ranvier and others into a game")
  .argument("<source>", "a file, or a folder of them")
  .requiredOption("-o, --out <dir>", "the folder for the game")
  .option("-f, --force", "replace the files of an earlier import")
  .option("--encoding <name>", "of text that is not Unicode, if that is not Latin-1")
  .action(async (source: string, options: { out: string; force?: boolean; encoding?: string }) =>
    (await import("./tool.ts")).runTool("importer", source, options),
  );

program
  .command("test")
  .description(
    "run one plugin's tests, or all; other arguments go to jest, such as -u to update transcripts",
  )
  .argument("[args...]")
  .option("--system", "run the *.system.test.ts files, which may need system packages")
  .allowUnknownOption()
  .action(async (args: string[], { system = false }: { system?: boolean }) =>
    (await import("./test.ts")).test(args, system),
  );

program
  .command("ctl")
  .description('talk to the running game; "runo ctl help" lists the verbs')
  .argument("[words...]")
  .addOption(configOption())
  .allowUnknownOption()
  .action(async (words: string[], { config }: Options) =>
    (await import("./ctl.ts")).ctl(config, words),
  );

program
  .command("repl")
  .description("type JavaScript into the running game")
  .addOption(configOption())
  .action(async ({ config }: Options) => (await import("./repl.ts")).repl(config));

// A running game replaces `process.exit`.
const exit = process.exit.bind(process);
try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof RunoError ? error.message : error);
  exit(1);
}
