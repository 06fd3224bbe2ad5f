import { Engine, inject, PluginContext, singleton, type Context } from "runo";
import { Departing, type Character } from "runo/characters";
import { CommandFound, LineEntered } from "runo/commands";
import { Privacy } from "./privacy.ts";
import { Snapshots } from "./snapshots.ts";
import type { Line } from "./types.ts";

const MOST_LINES = 30;
const LONGEST_LINE = 1000;
/** A line that is no command may be a mistyped password. One this short is an answer, such as `2` or `yes`. */
const LONGEST_ANSWER = 3;
/** All snapshots together hold no more values than this, which is a few megabytes. */
const MOST_HELD = 100_000;

/**
 * How many values may be copied for snapshots. A quiet game affords one before every command, and a
 * busy game only now and then. The game's own commands get more, as that is where new faults are.
 */
const ALLOWANCES = {
  own: { perSecond: 10_000, most: 100_000 },
  shipped: { perSecond: 500, most: 20_000 },
};

/** Each player's last lines, some of them with a snapshot. */
@singleton()
export class History {
  // These run for every line, and `#` members of a decorated class are compiled to slow WeakMaps.
  private readonly state;
  private latest: Line | undefined;
  private latestBy = "";
  private readonly credit = { own: { left: 0, at: 0 }, shipped: { left: 0, at: 0 } };

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Privacy) private readonly privacy: Privacy,
    @inject(Snapshots) private readonly snapshots: Snapshots,
    @inject(Engine) engine: Engine,
  ) {
    const debug = engine.debug();
    const state = ctx.state("history", () => ({
      lines: new Map<string, Line[]>(),
      /** The lines that have a snapshot, oldest first, and the sum of their sizes. */
      withSnapshot: new Array<Line>(),
      held: 0,
    }));
    this.state = state;

    ctx.on(LineEntered, ({ character: { id }, line }) => {
      let lines = state.lines.get(id);
      if (!lines) state.lines.set(id, (lines = []));
      // Dropping old lines in bulk is much cheaper than one by one.
      if (lines.length >= 2 * MOST_LINES) lines.splice(0, MOST_LINES);
      const entry = {
        at: ctx.now(),
        seed: debug.markDice(),
        text: line.length <= LONGEST_ANSWER ? line : undefined,
        masked: undefined,
        plugin: undefined,
        before: undefined,
      };
      lines.push(entry);
      this.latestBy = id;
      this.latest = entry;
    });
    ctx.on(CommandFound, ({ character, line, word, plugins }) =>
      this.found(character, line, word, plugins),
    );
    ctx.on(Departing, ({ id }) => void state.lines.delete(id));
  }

  /** The ids of the players who have typed something. */
  get players(): string[] {
    return [...this.state.lines.keys()];
  }

  /** Oldest first. */
  linesOf(id: string): Line[] {
    return this.state.lines.get(id)?.slice(-MOST_LINES) ?? [];
  }

  private found(player: Character, text: string, word: string, plugins: readonly string[]): void {
    const { id } = player;
    const line = id === this.latestBy ? this.latest : this.state.lines.get(id)?.at(-1);
    if (!line) return;
    // One command may run another. The line stands for both, and is private if either is.
    const isFirst = line.plugin === undefined;
    line.plugin ??= plugins[0];
    if (!this.privacy.allowsCommand(word, plugins)) {
      line.text = undefined;
      if (isFirst) line.masked = this.privacy.mask(word, text);
    } else if (isFirst) {
      line.text = text.length <= LONGEST_LINE ? text : undefined;
      this.snapshotIfAffordable(player, line);
    }
  }

  private snapshotIfAffordable(player: Character, line: Line): void {
    const kind = this.privacy.plugins.own.has(line.plugin ?? "") ? "own" : "shipped";
    const credit = this.credit[kind];
    const { perSecond, most } = ALLOWANCES[kind];
    credit.left = Math.min(credit.left + ((line.at - credit.at) * perSecond) / 1000, most);
    credit.at = line.at;
    if (credit.left <= 0) return;

    const state = this.state;
    line.before = this.snapshots.take(player, line.text ?? "");
    credit.left -= line.before.size;
    state.held += line.before.size;
    state.withSnapshot.push(line);
    for (let oldest; state.held > MOST_HELD && (oldest = state.withSnapshot.shift());) {
      state.held -= oldest.before?.size ?? 0;
      oldest.before = undefined;
    }
  }
}
