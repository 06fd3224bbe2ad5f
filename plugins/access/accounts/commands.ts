import { inject, PluginContext, singleton } from "runo";
import { playerId } from "runo/characters";
import { Commands, defineCommand, type PlayerConn } from "runo/commands";
import { Views } from "runo/sessions";
import { Admission } from "./admission.ts";
import { ConfirmName, Reconfirm, type Errand } from "./dialogues.ts";
import { spell } from "./names.ts";
import { Registration } from "./registration.ts";
import type { AccountsContext } from "./settings.ts";
import { AccountStore, inForce, type AccountRecord } from "./store.ts";
import { accountViews } from "./views.ts";

/** The commands with which players look after their own accounts. */
@singleton()
export class AccountCommands {
  readonly #views;

  constructor(
    @inject(PluginContext) ctx: AccountsContext,
    @inject(AccountStore) store: AccountStore,
    @inject(Registration) registration: Registration,
    @inject(Admission) admission: Admission,
    @inject(Commands) commands: Commands,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(accountViews);
    const own = { category: "account", exact: true };

    /** A character that another plugin has signed in may have no account. */
    const withAccount =
      <Args>(run: (conn: PlayerConn, account: AccountRecord, args: Args) => unknown) =>
      async (conn: PlayerConn, args: Args) => {
        const holder = await store.find(conn.character.id);
        return holder ? run(conn, holder.account, args) : conn.print(this.#views.noAccount());
      };
    const reconfirm = (conn: PlayerConn, errand: Errand) =>
      conn.push(Reconfirm, { name: conn.character.name, errand, failures: 0 });
    const twoFactorState = ({ secondFactor }: AccountRecord) =>
      secondFactor
        ? this.#views.twoFactorOn(secondFactor.recovery.length)
        : this.#views.twoFactorOff();

    commands.add({
      ...own,
      pattern: "account",
      help: "Show your account.",
      run: withAccount(async (conn, account) =>
        conn.print(this.#views.account(await store.describe(account))),
      ),
    });
    commands.add({
      ...own,
      pattern: "password",
      help: "Change your password.",
      run: withAccount((conn) => reconfirm(conn, "password")),
    });

    commands.add({
      ...own,
      pattern: "character",
      aliases: ["characters"],
      help: "List your characters.",
      run: withAccount((conn, { characters }) =>
        conn.print(this.#views.characters(characters, conn.character.name)),
      ),
    });
    commands.add({
      ...own,
      pattern: "character create|new <name>",
      help: "Make another character. It logs in with the same password.",
      run: withAccount(async (conn, { id }, args) => {
        const name = spell(args.name);
        const refusal = await registration.refuseCharacter(id, name);
        if (refusal === undefined) conn.push(ConfirmName, { name, answers: {}, owner: id });
        else conn.print(refusal);
      }),
    });
    commands.add({
      ...own,
      pattern: "character switch|play <name>",
      help: "Leave the game as this character, and come in as another of yours.",
      notInFight: true,
      run: withAccount(async (conn, { id, stamp }, { name }) => {
        const other = await store.find(name);
        if (other?.owner !== id) return conn.print(this.#views.notYourCharacter(name));
        if (playerId(other.name) === conn.character.id)
          return conn.print(this.#views.alreadyPlaying(other.name));
        await admission.admit(conn, other.name, stamp);
      }),
    });
    if (ctx.config.deletion) {
      commands.add({
        ...own,
        pattern: "character delete <name>",
        help: "Delete the character that you are playing, for good. You are asked for your password.",
        run: withAccount((conn, { characters, mute }, { name }) => {
          const { character } = conn;
          if (playerId(name) !== character.id)
            return conn.print(this.#views.howToDelete(character.name));
          // An account goes with its last character, and its mute would go with it.
          if (inForce(mute, ctx.now())) return conn.print(this.#views.noDeletionWhileMuted());
          conn.print(this.#views.deletionWarning(character.name, characters.length === 1));
          reconfirm(conn, "delete");
        }),
      });
      // Dynamic, so that a game's own command of this name comes first.
      const signpost = defineCommand({
        pattern: "delete",
        help: "",
        unlisted: true,
        exact: true,
        run: (conn) => conn.print(this.#views.howToDelete(conn.character.name)),
      });
      commands.addDynamic(() => [signpost]);
    }

    commands.add({
      ...own,
      pattern: "twofactor",
      aliases: ["2fa"],
      help: "Show whether logging in needs a code from an authenticator app.",
      run: withAccount((conn, account) => conn.print(twoFactorState(account))),
    });
    for (const [word, errand, help] of [
      ["on", "enrol", "Set up two-factor login."],
      ["off", "withdraw", "Switch two-factor login off."],
      ["codes", "recovery", "Replace your recovery codes."],
    ] as const) {
      commands.add({
        ...own,
        pattern: `twofactor ${word}`,
        help,
        run: withAccount((conn, account) =>
          (errand === "enrol") === (account.secondFactor === undefined)
            ? reconfirm(conn, errand)
            : conn.print(twoFactorState(account)),
        ),
      });
    }
  }
}
