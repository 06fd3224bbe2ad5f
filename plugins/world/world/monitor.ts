import {
  Engine,
  formatProblem,
  inject,
  PluginContext,
  Reloaded,
  RunoError,
  singleton,
  type Context,
  type Problem,
} from "runo";
import { ZoneProblemsChanged } from "./api.ts";
import { ZoneFolder } from "./folder.ts";
import { RequiredRecords } from "./required-records.ts";
import type { Settings } from "./settings.ts";
import { ZoneStore } from "./store.ts";

const digest = (problems: readonly Problem[]) => problems.map(formatProblem).join("\n");

/** Takes in saved zone files, and keeps track of what on disk would stop the next start. */
@singleton()
export class ZoneFileMonitor {
  /** What was last announced. */
  readonly #known: { problems: readonly Problem[] };
  /** The last trial. It holds for as long as the files, the zones and their readers are the same. */
  #trial: { key: string; problems: readonly Problem[] } | undefined;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(ZoneStore) private readonly store: ZoneStore,
    @inject(ZoneFolder) private readonly folder: ZoneFolder,
    @inject(RequiredRecords) private readonly required: RequiredRecords,
    @inject(Engine) engine: Engine,
  ) {
    const { path } = ctx.config;
    this.#known = ctx.keep("problems", () => ({ problems: [] }));
    ctx.on(Reloaded, () => {
      // New code may accept a file that the old code refused.
      folder.retry();
      if (this.#known.problems.length > 0) this.check();
    });
    if (!path) return;
    engine.watch(path, async (files) => {
      try {
        await folder.prepare(files);
        // Two zones that lead to each other are valid only together, so a refused one waits for the other.
        if (!folder.retry(files)) folder.load(files);
      } finally {
        this.check();
      }
    });
    // Without `--watch`, nothing tells of a save. A look costs one `stat` a file.
    if (ctx.config.checkEvery > 0)
      ctx.every("check files", ctx.config.checkEvery, () => void this.check());
  }

  /** Looks at the disk now, and announces the problems if they are not those of the last look. */
  check(): readonly Problem[] {
    const problems = this.#find();
    if (digest(problems) !== digest(this.#known.problems)) {
      this.#known.problems = problems;
      this.ctx.emit(ZoneProblemsChanged, { problems });
    }
    return problems;
  }

  #find(): readonly Problem[] {
    const { path } = this.ctx.config;
    if (!path || !this.store.isSettled) return path ? this.#known.problems : [];
    try {
      const changed = this.folder.changedAt([path]);
      const key = JSON.stringify([this.store.revision, ...changed]);
      if (this.#trial?.key !== key)
        this.#trial = {
          key,
          problems: this.store.tryOut(this.folder.read(changed), () => this.required.problems()),
        };
      return this.#trial.problems;
    } catch (error) {
      if (error instanceof RunoError) return error.problems;
      throw error;
    }
  }
}
