import { plain, Registry, type Context } from "runo";
import { MaySpeak } from "runo/channels";
import {
  playerId,
  Arrived,
  Attached,
  Characters,
  type Character,
  type Part,
} from "runo/characters";
import { Sessions, Views, type Conn, type Session } from "runo/sessions";
import { AccountChanged, type Account, type CreationStep, type Sanction } from "./api.ts";
import { inForce, type Answers, type Records } from "./records.ts";
import type { Registrar } from "./registrar.ts";
import { accountViews } from "./views.ts";

declare module "runo/sessions" {
  interface SessionData {
    /** A login that has been accepted. In a cluster, another process may be the one to finish it. */
    admitted?: { character: string; account: Account; answers: Answers };
  }
}

/** What a character carries of its account, so that no rule of play has to wait for storage. */
interface Standing {
  /** Set at the first login, in the same commit as the effects of the creation steps. */
  made?: true;
  mute?: Sanction | undefined;
}

/** Lets players in once they have proved who they are, and keeps them in step with their accounts. */
export class Admission {
  readonly steps = new Registry<CreationStep>();
  readonly #ctx: Context;
  readonly #records: Records;
  readonly #registrar: Registrar;
  readonly #characters: Characters;
  readonly #standing: Part<Standing>;
  readonly #views;

  constructor(ctx: Context, records: Records, registrar: Registrar) {
    this.#ctx = ctx;
    this.#records = records;
    this.#registrar = registrar;
    this.#characters = ctx.use(Characters);
    this.#standing = this.#characters.part<Standing>("standing", () => ({}));
    this.#views = ctx.use(Views).of(accountViews);

    ctx.on(Arrived, (character) => this.#applyAnswers(character));
    ctx.on(Attached, ({ character, session }) => this.#welcome(character, session));
    ctx.veto(MaySpeak, ({ speaker }) => {
      const mute = this.#muteOf(speaker);
      return mute && this.#views.muted(mute);
    });
    ctx.on(AccountChanged, (account) => {
      for (const name of account.characters) this.#follow(name, account);
    });
  }

  /** Gives the session this character. `stamp` is the account's when its secrets were checked. */
  async admit(conn: Conn, name: string, stamp: number): Promise<void> {
    const { session } = conn;
    const holder = await this.#records.require(name);
    const { account } = holder;
    const ban = inForce(account.ban, this.#ctx.now());
    if (ban) return conn.halt(plain(this.#views.banned(ban)));
    if (account.stamp !== stamp) return conn.halt(plain(this.#views.accountChanged()));

    await this.#registrar.complete(holder);
    session.data.admitted = {
      character: playerId(name),
      account: await this.#records.describe(account),
      answers: holder.answers,
    };
    const { address } = session.client;
    this.#records.noteLogin(account.id, address);
    this.#ctx.log.info({ character: playerId(name), address }, "logged in");
    await this.#characters.signIn(session, name, { roles: account.roles });
  }

  async #welcome(character: Character, { data }: Session): Promise<void> {
    const { id, name } = character;
    this.#characters.send(character, { data: { name: "Char.Name", value: { name } } });
    const { admitted } = data;
    if (admitted?.character !== id) return;
    delete data.admitted;
    this.#follow(id, admitted.account);
    // A change that was broadcast while the character was loading did not find it.
    this.#follow(id, await this.#records.describe((await this.#records.require(id)).account));
  }

  #muteOf(character: Character): Sanction | undefined {
    const { mute } = character.kind === "player" ? this.#standing.read(character) : {};
    return mute && inForce(mute, this.#ctx.now());
  }

  #applyAnswers(character: Character): void {
    const admitted = this.#ctx.use(Sessions).get(character.session ?? "")?.data.admitted;
    if (admitted?.character !== character.id || this.#standing.read(character).made) return;
    this.#standing.edit(character).made = true;
    for (const [name, answer] of Object.entries(admitted.answers)) {
      const step = this.steps.get(name);
      step?.owner.attempt(`creation step "${name}"`, () => step.value.apply(character, answer));
    }
  }

  #follow(name: string, { roles, mute, ban }: Account): void {
    const character = this.#characters.get(playerId(name));
    if (!character) return;
    if (ban) return this.#characters.signOut(character.id, plain(this.#views.banned(ban)));
    if (character.roles.join() !== roles.join()) {
      character.roles = roles;
      this.#characters.print(character, this.#views.rolesChanged(roles));
    }
    const before = this.#muteOf(character);
    if (JSON.stringify(before) === JSON.stringify(mute)) return;
    this.#standing.edit(character).mute = mute;
    this.#characters.print(character, mute ? this.#views.muted(mute) : this.#views.unmuted());
  }
}
