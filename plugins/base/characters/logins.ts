import {
  defineEvent,
  inject,
  plain,
  PluginContext,
  singleton,
  type Context,
  type Timer,
} from "runo";
import { SessionClosed, Sessions, Views, type Output, type Session } from "runo/sessions";
import {
  playerId,
  Arrived,
  Attached,
  Departing,
  Detached,
  LinkChanged,
  MayLoad,
  SignedIn,
  SignedOut,
  type Character,
  type Transit,
} from "./api.ts";
import { PlayerLocks } from "./locks.ts";
import { Parts } from "./parts.ts";
import { rosterOf, type CharacterRecord } from "./roster.ts";
import { CharacterStore } from "./store.ts";
import { characterViews } from "./views.ts";

const SignOutAsked = defineEvent<{ id: string; reason: string }>("characters/sign-out-asked");

/** Players coming and going. There is never more than one live instance of a character. */
@singleton()
export class Logins {
  readonly #roster;
  readonly #views;
  readonly #grace: Timer;
  /** By player, the text that was being held back when their link dropped. */
  readonly #unseen: Map<string, readonly Output[]>;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<{ grace: number }>,
    @inject(CharacterStore) private readonly store: CharacterStore,
    @inject(Parts) private readonly parts: Parts,
    @inject(PlayerLocks) private readonly locks: PlayerLocks,
    @inject(Sessions) private readonly sessions: Sessions,
    @inject(Views) views: Views,
  ) {
    const roster = (this.#roster = rosterOf(ctx));
    this.#views = views.of(characterViews);
    this.#unseen = ctx.state("unseen", () => new Map<string, readonly Output[]>());
    this.#grace = ctx.timer("grace", (id) => this.remove(id, ""));

    for (const event of [SignedIn, LinkChanged])
      ctx.on(event, (presence) => roster.online.set(presence.id, presence));
    ctx.on(SignedOut, ({ id }) => roster.online.delete(id));
    ctx.on(SignOutAsked, ({ id, reason }) => this.remove(id, reason));
    ctx.on(SessionClosed, (session) => this.#dropLink(session));
  }

  signIn(session: Session, name: string, roles: readonly string[], transit: Transit | undefined) {
    return this.locks.hold(playerId(name), () => this.#signIn(session, name, roles, transit));
  }

  async #signIn(
    session: Session,
    name: string,
    roles: readonly string[],
    transit: Transit | undefined,
  ): Promise<Character | undefined> {
    const { players, everyone } = this.#roster;
    const id = playerId(name);
    const present = players.get(id);
    const player = present ?? (await this.store.load(id));
    if (!player || !this.sessions.get(session.id)) return undefined;

    this.parts.check(player);

    const previous = players.get(session.character ?? "");
    if (previous?.session === session.id && previous !== player) {
      previous.session = undefined;
      this.remove(previous.id, "");
    }
    if (
      !present &&
      this.ctx.ask(MayLoad, { session, name: player.name, room: player.room, roles, transit })
    )
      return undefined;
    const old = player.session;
    Object.assign(player, { session: session.id, roles });
    session.character = id;
    this.#grace.cancel(id);
    if (present) {
      // The old link may be dead without our knowing, so what it is sent now does not count as seen.
      const held = old && old !== session.id ? this.sessions.get(old)?.held : this.#unseen.get(id);
      const unseen = [...(held ?? [])];
      this.#unseen.delete(id);
      if (old && old !== session.id)
        this.sessions.control(old, (conn) => conn.halt(plain(this.#views.takenOver())));
      this.sessions.send(session.id, { text: this.#views.resumed() });
      for (const output of unseen) this.sessions.send(session.id, output);
      this.#setLinked(id, true);
    } else {
      players.set(id, player);
      everyone.set(id, player);
      player.transit = transit;
      this.ctx.emit(Arrived, player);
      player.transit = undefined;
      const presence = { id, name: player.name, since: this.ctx.now(), linked: true };
      if (this.#roster.online.has(id)) this.#setLinked(id, true);
      // One who comes from a process that has ended never left the game.
      else this.ctx.broadcast(transit ? LinkChanged : SignedIn, presence);
    }
    if (!transit) this.ctx.emit(Attached, { character: player, session });
    return player;
  }

  signOut(id: string, reason: string): void {
    this.ctx.broadcast(SignOutAsked, { id, reason });
  }

  handOver({ id }: Character): Transit {
    const transit = { luggage: {} };
    const player = this.#roster.players.get(id);
    if (player) this.#unload(Object.assign(player, { transit }));
    return transit;
  }

  #dropLink(session: Session): void {
    const player = this.#roster.players.get(session.character ?? "");
    if (player?.session !== session.id) return;
    player.session = undefined;
    const { grace } = this.ctx.config;
    if (grace === 0) return this.remove(player.id, "");
    if (session.held?.length) this.#unseen.set(player.id, session.held);
    this.#grace.start(player.id, grace);
    this.#setLinked(player.id, false);
    this.ctx.emit(Detached, player);
  }

  #setLinked(id: string, linked: boolean): void {
    const presence = this.#roster.online.get(id);
    if (presence && presence.linked !== linked)
      this.ctx.broadcast(LinkChanged, { ...presence, linked });
  }

  /** Signs a player out, if they are in this process. */
  remove(id: string, reason: string): void {
    const player = this.#roster.players.get(id);
    if (!player) return;
    const { session } = player;
    this.#unload(player);
    if (session) this.sessions.control(session, (conn) => conn.halt(reason));
    const presence = this.#roster.online.get(id);
    if (presence) this.ctx.broadcast(SignedOut, presence);
  }

  #unload(player: CharacterRecord): void {
    this.#grace.cancel(player.id);
    this.#unseen.delete(player.id);
    this.ctx.emit(Departing, player);
    this.store.savePlace(player);
    this.store.save(player, false);
    this.#roster.players.delete(player.id);
    this.#roster.everyone.delete(player.id);
    player.session = undefined;
  }
}
