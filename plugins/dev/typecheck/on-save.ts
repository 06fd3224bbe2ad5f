import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { Engine, formatProblem, Reloaded, type Context, type Problem } from "runo";
import { CheckerProcess } from "./process.ts";

/** The first check waits until the game has started. */
const AFTER_START_MS = 1000;
const AFTER_SAVE_MS = 50;
/** TypeScript holds a few hundred megabytes, which are given back when nobody has saved for this long. */
const IDLE_MS = 10 * 60_000;
const MOST_LOGGED = 20;

function findTsconfig(dir: string): string | undefined {
  const file = join(dir, "tsconfig.json");
  if (existsSync(file)) return file;
  return dirname(dir) === dir ? undefined : findTsconfig(dirname(dir));
}

/** Checks the types after the start and after each save. No reload waits for it. */
export function checkOnSave(ctx: Context): void {
  const engine = ctx.use(Engine);
  const debug = engine.debug();
  const ownPlugins = () => debug.sources().filter(({ isShipped }) => !isShipped);
  const tsconfig = () => findTsconfig(dirname(debug.configFiles().at(-1) ?? "."));
  const watched = new Set<string>();
  let [hadErrors, hasSaved] = [false, false];

  function log(problems: readonly Problem[]): void {
    for (const problem of problems.slice(0, MOST_LOGGED)) {
      const { code, file, line } = problem;
      ctx.log.warn({ code, file, line }, formatProblem(problem));
    }
    const more = problems.length - MOST_LOGGED;
    if (more > 0) ctx.log.warn(`and ${more} more type errors, which "runo check --types" lists`);
    if (hadErrors && problems.length === 0) ctx.log.info("the types are right again");
    hadErrors = problems.length > 0;
    idle.start("", hasSaved ? IDLE_MS : 0);
  }

  const checker = new CheckerProcess(debug.cli, log, (why) =>
    ctx.log.warn(`the types could not be checked: ${why}`),
  );
  ctx.effect(() => checker.stop());
  const idle = ctx.timer("idle", () => checker.stop());
  const due = ctx.timer("check", () => {
    const [config, files] = [tsconfig(), ownPlugins().flatMap((each) => each.files)];
    if (!config || files.length === 0) return;
    idle.cancel("");
    checker.check({ dir: dirname(config), files });
  });
  const saved = () => {
    hasSaved = true;
    due.start("", AFTER_SAVE_MS);
  };

  // A test, or a file that holds only types, causes no reload when it is saved.
  function watchRoots(): void {
    const config = tsconfig();
    for (const path of config ? [config, ...ownPlugins().map(({ root }) => root)] : []) {
      if (!watched.has(path)) engine.watch(path, saved);
      watched.add(path);
    }
  }
  ctx.on(Reloaded, () => {
    watchRoots();
    saved();
  });
  // While the game is starting, the engine does not list its plugins yet.
  const started = ctx.timer("started", () => {
    watchRoots();
    due.start("", AFTER_START_MS);
  });
  ctx.onLive(() => started.start("", 0));
}
