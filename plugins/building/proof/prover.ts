import { setImmediate as nextTurn } from "node:timers/promises";
import { Engine, inject, isRecord, PluginContext, Reloaded, singleton } from "runo";
import type { Context, Path } from "runo";
import { exitName, Rooms } from "runo/rooms";
import { WaysAsked, World, ZonesChanged, ZoneSources } from "runo/world";
import type { ProofWarning } from "./api.ts";
import { Causes, type Finding } from "./causes.ts";
import { Chart } from "./chart.ts";
import type { Work } from "./graph.ts";
import { Guesses, suspect, type Suspicions } from "./guesses.ts";
import { Survey } from "./survey.ts";
import { findTraps } from "./traps.ts";

/** Milliseconds of work before players get a turn. */
const SLICE = 5;

/** Runs the proof when it is asked for, and never otherwise. */
@singleton()
export class Prover {
  #result: Promise<readonly ProofWarning[]> | undefined;
  #changes = 0;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(World) private readonly world: World,
    @inject(ZoneSources) private readonly sources: ZoneSources,
    @inject(Rooms) private readonly rooms: Rooms,
  ) {
    const forget = () => {
      this.#changes++;
      this.#result = undefined;
    };
    ctx.on(ZonesChanged, forget);
    ctx.on(Reloaded, forget);
  }

  warnings(): Promise<readonly ProofWarning[]> {
    return (this.#result ??= this.#run());
  }

  async #run(): Promise<readonly ProofWarning[]> {
    const changes = this.#changes;
    const isStale = () => {
      this.ctx.signal.throwIfAborted();
      return changes !== this.#changes;
    };
    const finish = async <T>(work: Work<T>): Promise<T | undefined> => {
      for (;;) {
        await nextTurn();
        if (isStale()) return undefined;
        for (const end = performance.now() + SLICE; performance.now() < end;) {
          const step = work.next();
          if (step.done) return step.value;
        }
      }
    };
    const surveys = await finish(this.#survey());
    if (!surveys) return this.warnings();
    const told = new Set([...surveys.values()].flatMap((survey) => [...survey.told]));
    const untold = this.ctx
      .use(Engine)
      .plugins()
      .filter(({ name, enabled, own }) => enabled && own && !told.has(name));
    const suspicions = await suspect(
      untold,
      (name, ids) =>
        this.sources.keys().some(({ plugin }) => plugin === name) ||
        ids.some((id) => this.rooms.get(id)),
    );
    const names = untold.map(({ name }) => name);
    return (await finish(this.#prove(surveys, names, suspicions))) ?? this.warnings();
  }

  *#survey(): Work<Map<string, Survey>> {
    const surveys = new Map([...this.world.zones()].map(({ id }) => [id, new Survey(id)]));
    for (const survey of surveys.values()) yield this.ctx.emit(WaysAsked, survey);
    return surveys;
  }

  *#prove(
    surveys: ReadonlyMap<string, Survey>,
    untold: readonly string[],
    suspicions: Suspicions,
  ): Work<ProofWarning[]> {
    const first = this.rooms.start();
    const [any] = surveys.values();
    // A game's own provider of rooms may not say how its doors are written.
    if (!first || !any || !this.rooms.writtenDoor) return [];
    const guesses = new Guesses(this.sources, (id) => this.rooms.get(id) !== undefined);
    for (const id of suspicions.ids) guesses.grant(any, id);
    for (const { plugin, key, fields } of this.sources.keys())
      if (untold.includes(plugin))
        for (const survey of surveys.values()) yield guesses.readKey(survey, key, fields);

    const chart = new Chart(this.rooms, surveys, { ...suspicions, rooms: guesses.rooms });
    const start = chart.nodeOf({ room: first.id }, first.zone);
    if (!(yield* chart.draw())) return [];
    yield* chart.graph.achieve([start, ...chart.assumed]);
    yield* chart.addOutlets();
    yield* chart.graph.achieve([]);
    const reached = new Set([...chart.listed].filter(({ had }) => had));

    const findings = [
      ...(yield* new Causes(chart, reached).find()),
      ...(suspicions.anyTrap ? [] : yield* findTraps(chart, start, reached)),
    ];
    const warnings: ProofWarning[] = [];
    // Finding a line parses its file again, and only the last file is sure to be remembered.
    for (const finding of findings.sort((a, b) => a.zone.localeCompare(b.zone)))
      yield void warnings.push(this.#locate(finding));
    return warnings.sort((a, b) => a.zone.localeCompare(b.zone) || (a.line ?? 0) - (b.line ?? 0));
  }

  #locate({ at, ...finding }: Finding): ProofWarning {
    const source = this.sources.get(finding.zone);
    const path = asWritten(source?.data, at);
    return {
      ...finding,
      path,
      file: this.world.zone(finding.zone)?.file,
      line: source?.lineOf(path),
    };
  }
}

/** A path with each exit as its file spells it: `n` for `north`. */
function asWritten(data: unknown, path: Path): Path {
  let value = data;
  return path.map((step, at) => {
    const keys = path[at - 1] === "exits" && isRecord(value) ? Object.keys(value) : [];
    const key = keys.find((word) => exitName(word) === step) ?? step;
    value = typeof value === "object" && value ? Reflect.get(value, key) : undefined;
    return key;
  });
}
