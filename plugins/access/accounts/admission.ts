import { inject, plain, PluginContext, Registry, singleton, type Context } from "runo";
import { MaySpeak } from "runo/channels";
import {
  Arrived,
  Attached,
  Characters,
  PlayerExporting,
  playerId,
  type Character,
  type Part,
} from "runo/characters";
import { Sessions, Views, type Conn, type Session } from "runo/sessions";
import { AccountChanged, type CreationStep } from "./api.ts";
import { Registration } from "./registration.ts";
import { AccountStore, inForce, type Answers } from "./store.ts";
import type { Account, Sanction } from "./types.ts";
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
@singleton()
export class Admission {
  readonly steps = new Registry<CreationStep>();
  readonly #standing: Part<Standing>;
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(AccountStore) private readonly store: AccountStore,
    @inject(Registration) private readonly registration: Registration,
    @inject(Characters) private readonly characters: Characters,
    @inject(Sessions) private readonly sessions: Sessions,
    @inject(Views) views: Views,
  ) {
    this.#standing = this.characters.part<Standing>("standing", () => ({}));
    this.#views = views.of(accountViews);

    // It names whoever imposed a mute.
    ctx.on(PlayerExporting, ({ withhold }) => withhold("accounts/standing"));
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
    const holder = await this.store.find(name);
    if (!holder) return conn.halt(plain(this.#views.accountChanged()));
    const { account } = holder;
    const ban = inForce(account.ban, this.ctx.now());
    if (ban) return conn.halt(plain(this.#views.banned(ban)));
    if (account.stamp !== stamp) return conn.halt(plain(this.#views.accountChanged()));

    await this.registration.complete(holder);
    session.data.admitted = {
      character: playerId(name),
      account: await this.store.describe(account),
      answers: holder.answers,
    };
    const { address } = session.client;
    this.store.noteLogin(account.id, address);
    this.ctx.log.info({ character: playerId(name), address }, "logged in");
    if (await this.characters.signIn(session, name, { roles: account.roles })) return;
    if (!(await this.store.find(name))) conn.halt(plain(this.#views.accountChanged()));
  }

  async #welcome(character: Character, { data }: Session): Promise<void> {
    const { id, name } = character;
    this.characters.send(character, { data: { name: "Char.Name", value: { name } } });
    const { admitted } = data;
    if (admitted?.character !== id) return;
    delete data.admitted;
    this.#follow(id, admitted.account);
    // A change that was broadcast while the character was loading did not find it.
    const holder = await this.store.find(id);
    if (holder) this.#follow(id, await this.store.describe(holder.account));
  }

  #muteOf(character: Character): Sanction | undefined {
    const { mute } = character.kind === "player" ? this.#standing.read(character) : {};
    return mute && inForce(mute, this.ctx.now());
  }

  #applyAnswers(character: Character): void {
    const admitted = this.sessions.get(character.session ?? "")?.data.admitted;
    if (admitted?.character !== character.id || this.#standing.read(character).made) return;
    this.#standing.edit(character).made = true;
    for (const [name, answer] of Object.entries(admitted.answers)) {
      const step = this.steps.get(name);
      step?.owner.attempt(`creation step "${name}"`, () => step.value.apply(character, answer));
    }
  }

  #follow(name: string, { roles, mute, ban }: Account): void {
    const character = this.characters.get(playerId(name));
    if (!character) return;
    if (ban) return this.characters.signOut(character.id, plain(this.#views.banned(ban)));
    if (character.roles.join() !== roles.join()) {
      character.roles = roles;
      this.characters.print(character, this.#views.rolesChanged(roles));
    }
    const before = this.#muteOf(character);
    if (JSON.stringify(before) === JSON.stringify(mute)) return;
    this.#standing.edit(character).mute = mute;
    this.characters.print(character, mute ? this.#views.muted(mute) : this.#views.unmuted());
  }
}
