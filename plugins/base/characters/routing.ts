import { randomUUID } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import { clip, defineEvent, inject, PluginContext, Registry, RunoError, singleton } from "runo";
import type { Context, Problem, Timer } from "runo";
import { playerId, RoomIsElsewhere } from "./api.ts";
import { PlayerLocks } from "./locks.ts";
import { rosterOf, type CharacterRecord } from "./roster.ts";
import { CharacterStore } from "./store.ts";

/** Gives the player as they are now. It throws if they have gone to another process. */
export type Find = () => CharacterRecord;
type Handler = (find: Find, args: unknown) => Promise<unknown>;

interface Request {
  id: string;
  handler: string;
  args: unknown;
}
type Outcome = { result: unknown } | { problem: Problem };

const Asked = defineEvent<Request & { ref: string; room: string | undefined }>("characters/asked");
const Answered = defineEvent<{ ref: string; outcome: Outcome }>("characters/answered");

const ANSWER_MS = 10_000;
const RETRY = { times: 20, ms: 100 };
const POSSIBLE_NAME = /^\P{C}{1,100}$/u;

const unknown = (name: string): Problem => ({
  code: "PLAYER_UNKNOWN",
  cause: `there is no player named "${clip(name)}".`,
});
const MOVED: Problem = {
  code: "PLAYER_UNREACHABLE",
  cause: "that player is between two processes.",
  remedy: "Try again.",
};
const SILENT: Problem = {
  code: "PLAYER_NO_ANSWER",
  cause: "the process that has that player did not answer.",
  remedy: "See whether it was done before you try again.",
};

/**
 * Takes work on a player to the process that runs their stored room. Only that process ever lets
 * them in, so a lock within it is enough to keep the work apart from every login.
 */
@singleton()
export class PlayerRouter {
  readonly handlers = new Registry<Handler>();
  readonly #waiting: Map<string, (outcome: Outcome) => void>;
  readonly #overdue: Timer;
  readonly #roster;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(CharacterStore) private readonly store: CharacterStore,
    @inject(PlayerLocks) private readonly locks: PlayerLocks,
  ) {
    this.#roster = rosterOf(ctx);
    this.#waiting = ctx.keep("waiting", () => new Map<string, (outcome: Outcome) => void>());
    this.#overdue = ctx.timer("answer", (ref) => this.#settle(ref, { problem: SILENT }));
    ctx.on(Answered, ({ ref, outcome }) => this.#settle(ref, outcome));
    ctx.on(Asked, async ({ ref, room, ...request }) => {
      if (this.#isHere(room)) ctx.broadcast(Answered, { ref, outcome: await this.#serve(request) });
    });
  }

  async call(handler: string, name: string, args: unknown): Promise<unknown> {
    if (!POSSIBLE_NAME.test(name)) throw new RunoError(unknown(name));
    const request = { id: playerId(name), handler, args };
    for (let tries = 1; ; tries++) {
      const outcome = await this.#send(request);
      if ("result" in outcome) return outcome.result ?? undefined;
      if (outcome.problem.code !== MOVED.code || tries === RETRY.times)
        throw new RunoError(outcome.problem);
      await pause(RETRY.ms);
    }
  }

  async #send(request: Request): Promise<Outcome> {
    if (this.#roster.players.has(request.id)) return this.#serve(request);
    const room = await this.store.placeOf(request.id);
    if (this.#isHere(room)) return this.#serve(request);
    const ref = randomUUID();
    return new Promise((resolve) => {
      this.#waiting.set(ref, resolve);
      this.#overdue.start(ref, ANSWER_MS);
      this.ctx.broadcast(Asked, { ...request, ref, room });
    });
  }

  #settle(ref: string, outcome: Outcome): void {
    this.#waiting.get(ref)?.(outcome);
    this.#waiting.delete(ref);
    this.#overdue.cancel(ref);
  }

  #serve({ id, handler: name, args }: Request): Promise<Outcome> {
    const { players } = this.#roster;
    return this.locks.hold(id, async (): Promise<Outcome> => {
      const handler = this.handlers.get(name);
      try {
        if (!handler) throw new Error(`no plugin in this process has the task "${name}"`);
        // Nobody can log in meanwhile, so this record stays the newest even if they sign out.
        const player = players.get(id) ?? (await this.store.load(id));
        if (!player) return { problem: unknown(id) };
        const find = () => {
          if (player.transit || !this.#isHere(player.room)) throw new RunoError(MOVED);
          return player;
        };
        find();
        return { result: (await handler.value(find, args)) ?? null };
      } catch (error) {
        const [problem] = error instanceof RunoError ? error.problems : [];
        if (problem) return { problem };
        const ref = (handler?.owner ?? this.ctx).fault(`task "${name}"`, error);
        return {
          problem: { code: "PLAYER_TASK_FAILED", cause: `it failed. See ${ref} in the log.` },
        };
      }
    });
  }

  #isHere(room: string | undefined): boolean {
    return !this.ctx.ask(RoomIsElsewhere, { room });
  }
}
