import { Faulted, inject, PluginContext, singleton, type Context, type Fault } from "runo";
import { Characters, type Character } from "runo/characters";
import { Apologised } from "runo/sessions";
import { History } from "./history.ts";
import { Privacy } from "./privacy.ts";
import { Recordings } from "./recordings.ts";
import { Snapshots } from "./snapshots.ts";
import type { Line, Snapshot, Start } from "./types.ts";

/** Lines from longer ago are not taken to have led to a fault. */
const LONGEST_AGO_MS = 10 * 60_000;
const PLAYING = "commands/play";
/** A timer rings a little after it is due, and a test's clock must get that far. */
const SLACK_MS = 20;
/** A timer that keeps throwing must not push out the faults that players have met. */
const REPEAT_MS = 60_000;

/** The ways to a fault, and whether its last line was public. */
type Capture = { starts: Start[]; isPublic: boolean; lastAt: number } | undefined;

/** Turns each fault, and the lines that led to it, into a recording. */
@singleton()
export class Recorder {
  /** Those of this turn of the event loop. The apology may come before the fault's event, or after. */
  readonly #faults: Fault[] = [];
  readonly #captures = new Map<string, Capture>();
  readonly #recordedAt = new Map<string, number>();

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Characters) private readonly characters: Characters,
    @inject(History) private readonly history: History,
    @inject(Snapshots) private readonly snapshots: Snapshots,
    @inject(Privacy) private readonly privacy: Privacy,
    @inject(Recordings) private readonly recordings: Recordings,
  ) {
    const saveSoon = ctx.batch("save", () => this.#save());
    ctx.effect(() => this.#save());
    ctx.on(Faulted, (fault) => {
      if (fault.plugin === ctx.name) return;
      this.#faults.push(fault);
      saveSoon();
    });
    ctx.on(Apologised, ({ session, ref, controller }) => {
      // What is typed at a login, into an editor or for any other controller is never recorded.
      const player = controller === PLAYING ? characters.get(session.character ?? "") : undefined;
      this.#captures.set(ref, player && this.#capture(player));
      saveSoon();
    });
  }

  #save(): void {
    const captures = new Map(this.#captures);
    this.#captures.clear();
    for (const fault of this.#faults.splice(0)) {
      const wasMet = captures.has(fault.ref);
      const capture = wasMet ? captures.get(fault.ref) : this.#captureLate(fault);
      if (!capture) continue;
      const { starts, isPublic, lastAt } = capture;
      const mayQuote = isPublic && this.privacy.plugins.withData.has(fault.plugin ?? "");
      this.recordings.write({
        fault: { ...fault, message: mayQuote ? fault.message : undefined },
        wait: wasMet ? 0 : this.ctx.now() - lastAt + SLACK_MS,
        starts,
      });
    }
  }

  /** For a timer or a queued action: it takes the last player to use a command of that plugin, or else any. */
  #captureLate({ plugin = "", what, file, line }: Fault): Capture {
    const [key, now] = [`${what} ${file}:${line}`, this.ctx.now()];
    const isRepeat = now - (this.#recordedAt.get(key) ?? -Infinity) < REPEAT_MS;
    if (isRepeat || !this.privacy.plugins.withLines.has(plugin)) return undefined;
    this.#recordedAt.set(key, now);
    const latest = (fits: (line: Line) => boolean) =>
      this.history.players
        .map((id) => ({ id, at: this.history.linesOf(id).findLast(fits)?.at ?? -Infinity }))
        .filter(({ at }) => now - at < LONGEST_AGO_MS)
        .sort((a, b) => b.at - a.at)[0]?.id;
    const player = this.characters.get(
      latest((each) => each.plugin === plugin) ?? latest(() => true) ?? "",
    );
    return player && this.#capture(player);
  }

  #capture(player: Character): Capture {
    const all = this.history.linesOf(player.id);
    const last = all.at(-1);
    const lastText = last?.text ?? last?.masked;
    if (!last || lastText === undefined || this.ctx.now() - last.at > LONGEST_AGO_MS)
      return undefined;
    const recent = all.filter(({ at }) => last.at - at < LONGEST_AGO_MS);
    const startAt = (first: Line, snapshot: Snapshot): Start => ({
      snapshot,
      lines: recent.slice(recent.indexOf(first)).flatMap((line) => {
        const text = line === last ? lastText : line.text;
        return text === undefined ? [] : { at: line.at, seed: line.seed, text };
      }),
    });

    // The latest snapshot makes the shortest test. The earliest also brings back what no snapshot
    // holds, such as a fight or a variable. One taken now has whatever the failed command changed.
    const taken = recent.filter(({ before }) => before);
    const starts = [...new Set([taken.at(-1), taken[0]])].flatMap((line) =>
      line?.before ? startAt(line, line.before) : [],
    );
    if (!last.before)
      starts.push(startAt(last, { ...this.snapshots.take(player, lastText), at: last.at }));
    return { starts, isPublic: last.text !== undefined, lastAt: last.at };
  }
}
