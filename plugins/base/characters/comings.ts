import { defineEvent, plain, type Context, type Timer } from "runo";
import { SessionClosed, Sessions, Views, type Output, type Session } from "runo/sessions";
import { Storage, type Collection } from "runo/storage";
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
import { newMember, toStored, type Cast, type Member, type Stored } from "./cast.ts";
import { characterViews } from "./views.ts";

const SignOutAsked = defineEvent<{ id: string; reason: string }>("characters/sign-out-asked");

/** Players coming and going. There is never more than one live instance of a character. */
export class Comings {
  readonly #ctx: Context<{ grace: number }>;
  readonly #cast: Cast;
  readonly #stored: Collection<Stored>;
  /** Rooms by player, apart from the rest because they change with every step. */
  readonly #places: Collection<string>;
  readonly #sessions: Sessions;
  readonly #views;
  readonly #grace: Timer;
  /** By player, the text that was being held back when their link dropped. */
  readonly #unseen: Map<string, readonly Output[]>;

  constructor(ctx: Context<{ grace: number }>, cast: Cast, stored: Collection<Stored>) {
    this.#ctx = ctx;
    this.#cast = cast;
    this.#stored = stored;
    this.#places = ctx.use(Storage).collection("places");
    this.#sessions = ctx.use(Sessions);
    this.#views = ctx.use(Views).of(characterViews);
    this.#unseen = ctx.state("unseen", () => new Map<string, readonly Output[]>());
    this.#grace = ctx.timer("grace", (id) => this.#remove(id, ""));

    for (const event of [SignedIn, LinkChanged])
      ctx.on(event, (presence) => cast.online.set(presence.id, presence));
    ctx.on(SignedOut, ({ id }) => cast.online.delete(id));
    ctx.on(SignOutAsked, ({ id, reason }) => this.#remove(id, reason));
    ctx.on(SessionClosed, (session) => this.#dropLink(session));
  }

  save(character: Character, lazy: boolean): void {
    const member = this.#cast.players.get(character.id);
    // An instance that has signed out must not overwrite its successor.
    if (member !== character) return;
    this.#stored.put(member.id, () => toStored(member), { lazy });
    if (!lazy && member.session) this.#sessions.holdUntilSaved?.(member.session);
  }

  savePlace(character: Character): void {
    const { id, room } = character;
    if (room !== undefined && this.#cast.players.get(id) === character)
      this.#places.put(id, room, { lazy: true });
  }

  async signIn(
    session: Session,
    name: string,
    roles: readonly string[],
    transit: Transit | undefined,
    check: (member: Member) => void,
  ): Promise<Character | undefined> {
    const { players, everyone } = this.#cast;
    const id = playerId(name);
    // The place is read first. If it is in this process's zones, no other can be changing the rest.
    const room = players.has(id) ? undefined : await this.#places.get(id);
    const stored = players.has(id) ? undefined : await this.#stored.get(id);
    // Another login may have loaded the character while this one waited.
    const present = players.get(id);
    const member = present ?? (stored && newMember(id, "player", stored, room));
    if (!member || !this.#sessions.get(session.id)) return undefined;

    check(member);

    const previous = players.get(session.character ?? "");
    if (previous?.session === session.id && previous !== member) {
      previous.session = undefined;
      this.#remove(previous.id, "");
    }
    if (
      !present &&
      this.#ctx.ask(MayLoad, { session, name: member.name, room: member.room, roles, transit })
    )
      return undefined;
    const old = member.session;
    Object.assign(member, { session: session.id, roles });
    session.character = id;
    this.#grace.cancel(id);
    if (present) {
      // The old link may be dead without our knowing, so what it is sent now does not count as seen.
      const held = old && old !== session.id ? this.#sessions.get(old)?.held : this.#unseen.get(id);
      const unseen = [...(held ?? [])];
      this.#unseen.delete(id);
      if (old && old !== session.id)
        this.#sessions.control(old, (conn) => conn.halt(plain(this.#views.takenOver())));
      this.#sessions.send(session.id, { text: this.#views.resumed() });
      for (const output of unseen) this.#sessions.send(session.id, output);
      this.#setLinked(id, true);
    } else {
      players.set(id, member);
      everyone.set(id, member);
      member.transit = transit;
      this.#ctx.emit(Arrived, member);
      member.transit = undefined;
      if (this.#cast.online.has(id)) this.#setLinked(id, true);
      else
        this.#ctx.broadcast(SignedIn, {
          id,
          name: member.name,
          since: this.#ctx.now(),
          linked: true,
        });
    }
    if (!transit) this.#ctx.emit(Attached, { character: member, session });
    return member;
  }

  signOut(id: string, reason: string): void {
    this.#ctx.broadcast(SignOutAsked, { id, reason });
  }

  handOver({ id }: Character): Transit {
    const transit = { luggage: {} };
    const member = this.#cast.players.get(id);
    if (member) this.#unload(Object.assign(member, { transit }));
    return transit;
  }

  #dropLink(session: Session): void {
    const member = this.#cast.players.get(session.character ?? "");
    if (member?.session !== session.id) return;
    member.session = undefined;
    const { grace } = this.#ctx.config;
    if (grace === 0) return this.#remove(member.id, "");
    if (session.held?.length) this.#unseen.set(member.id, session.held);
    this.#grace.start(member.id, grace);
    this.#setLinked(member.id, false);
    this.#ctx.emit(Detached, member);
  }

  #setLinked(id: string, linked: boolean): void {
    const presence = this.#cast.online.get(id);
    if (presence && presence.linked !== linked)
      this.#ctx.broadcast(LinkChanged, { ...presence, linked });
  }

  #remove(id: string, reason: string): void {
    const member = this.#cast.players.get(id);
    if (!member) return;
    const { session } = member;
    this.#unload(member);
    if (session) this.#sessions.control(session, (conn) => conn.halt(reason));
    const presence = this.#cast.online.get(id);
    if (presence) this.#ctx.broadcast(SignedOut, presence);
  }

  #unload(member: Member): void {
    this.#grace.cancel(member.id);
    this.#unseen.delete(member.id);
    this.#ctx.emit(Departing, member);
    this.savePlace(member);
    this.save(member, false);
    this.#cast.players.delete(member.id);
    this.#cast.everyone.delete(member.id);
    member.session = undefined;
  }
}
