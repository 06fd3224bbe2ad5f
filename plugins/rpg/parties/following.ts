import { inject, PluginContext, singleton, type Context, type Text } from "runo";
import { Channels } from "runo/channels";
import { Arrived, Characters, Departing, Perception, SignedOut } from "runo/characters";
import type { Character } from "runo/characters";
import { Actions } from "runo/commands";
import { Rooms, Walk } from "runo/rooms";
import { Views } from "runo/sessions";
import { Follow } from "./api.ts";
import { partyViews } from "./views.ts";

/** A follower who is about to take the exit that their leader has taken. */
interface Step {
  follower: Character;
  leader: Character;
  from: string;
  exit: string;
}

/** Who follows whom, and the walks that come of it. */
@singleton()
export class Following {
  /** By follower's id, their leader's. */
  readonly #leaders: Map<string, string>;
  /** A queue and not recursion, so that a file of any length walks in order. */
  readonly #steps: Step[] = [];
  readonly #views;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Characters) private readonly characters: Characters,
    @inject(Perception) private readonly perception: Perception,
    @inject(Channels) private readonly channels: Channels,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Actions) private readonly actions: Required<Actions>,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(partyViews);
    const leaders = (this.#leaders = ctx.state("leaders", () => new Map<string, string>()));
    const luggage = `${ctx.name}/leader`;

    actions.add(Follow, { run: (actor, { target }) => this.#follow(actor, target) });
    actions.wrap(Walk, (actor, { exit }, next) => this.#lead(actor, exit, next));
    ctx.on(Departing, ({ id, kind, transit }) => {
      const leader = leaders.get(id) ?? "";
      if (transit && characters.online().has(leader)) transit.luggage[luggage] = leader;
      leaders.delete(id);
      if (kind === "npc") this.#release(id);
    });
    ctx.on(Arrived, ({ id, transit }) => {
      const leader = transit?.luggage[luggage];
      if (typeof leader !== "string" || !characters.online().has(leader)) return;
      // While they were in another process, a chain could be closed without its being seen.
      if (!this.#isBehind(leader, id)) leaders.set(id, leader);
    });
    ctx.on(SignedOut, ({ id }) => this.#release(id));
    ctx.onDisable(() => leaders.clear());
  }

  leaderOf({ id }: Character): string | undefined {
    return this.#leaders.get(id);
  }

  /** Returns the reason if there is nothing to stop. */
  stop(follower: Character): Text | undefined {
    const id = this.leaderOf(follower);
    if (id === undefined) return this.#views.notFollowing();
    this.#leaders.delete(follower.id);
    const leader = this.characters.get(id);
    const isMet = leader !== undefined && leader.room === follower.room;
    this.characters.print(follower, this.#views.youStopFollowing(isMet ? leader : undefined));
    if (isMet && this.#sees(leader, follower))
      this.characters.print(leader, this.#views.stopsFollowing(follower));
    return undefined;
  }

  dismiss(leader: Character, follower: Character): Text | undefined {
    const isFollower = this.leaderOf(follower) === leader.id;
    return isFollower ? this.stop(follower) : this.#views.notYourFollower(follower);
  }

  #follow(follower: Character, id: string): Text | undefined {
    const leader = this.characters.get(id);
    if (!leader || leader.room !== follower.room || !this.#sees(follower, leader))
      return this.#views.gone();
    if (leader === follower) return this.stop(follower);
    if (this.leaderOf(follower) === id) return this.#views.alreadyFollowing(leader);
    if (this.#isBehind(id, follower.id)) return this.#views.wouldCircle(leader);
    if (this.#ignores(leader, follower)) return this.#views.unwanted(leader);
    this.stop(follower);
    this.#leaders.set(follower.id, id);
    this.characters.print(follower, this.#views.youFollow(leader));
    if (this.#sees(leader, follower))
      this.characters.print(leader, this.#views.followsYou(follower));
    return undefined;
  }

  /** Whether one follows the other, directly or through others. */
  #isBehind(id: string, ahead: string): boolean {
    for (let at = this.#leaders.get(id); at !== undefined; at = this.#leaders.get(at))
      if (at === ahead) return true;
    return false;
  }

  #lead(leader: Character, exit: string, walk: () => Text | undefined): Text | undefined {
    const from = leader.room;
    if (this.#leaders.size === 0 || from === undefined) return walk();
    // Asked before the walk, since the leader may be carrying the room's only light.
    const followers = [...this.rooms.occupants(from)].filter(
      (each) => this.leaderOf(each) === leader.id && this.#keepsUp(each, leader),
    );
    const refusal = walk();
    if (refusal !== undefined || leader.room === from) return refusal;

    const isUnderWay = this.#steps.length > 0;
    this.#steps.push(...followers.map((follower) => ({ follower, leader, from, exit })));
    if (!isUnderWay) this.#takeSteps();
    return undefined;
  }

  #takeSteps(): void {
    const moved = new Set<Character>();
    try {
      for (const { follower, leader, from, exit } of this.#steps) {
        if (follower.room !== from || moved.has(follower)) continue;
        moved.add(follower);
        this.characters.print(follower, this.#views.youGoAfter(leader));
        this.actions.perform(follower, Walk, { exit });
      }
    } finally {
      this.#steps.length = 0;
    }
  }

  /** One whose link is down is not led into danger. */
  #keepsUp(follower: Character, leader: Character): boolean {
    const isAtTheKeys = follower.kind === "npc" || follower.session !== undefined;
    return isAtTheKeys && this.#sees(follower, leader) && !this.#ignores(leader, follower);
  }

  #release(leader: string): void {
    for (const [id, each] of this.#leaders) {
      const follower = each === leader && this.characters.get(id);
      if (follower) this.stop(follower);
    }
  }

  #sees(viewer: Character, who: Character): boolean {
    return this.perception.seen(viewer, "character", who) !== undefined;
  }

  #ignores(leader: Character, follower: Character): boolean {
    return this.channels.ignoring(follower.id)?.(leader) ?? false;
  }
}
