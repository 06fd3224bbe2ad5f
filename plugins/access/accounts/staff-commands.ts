import { isIP } from "node:net";
import {
  Engine,
  inject,
  PluginContext,
  RunoError,
  singleton,
  terminalRenderer,
  type Context,
  type Text,
} from "runo";
import { Characters, playerId } from "runo/characters";
import { Commands, Language } from "runo/commands";
import { Views } from "runo/sessions";
import { Accounts, AddressGiven } from "./api.ts";
import { spell } from "./names.ts";
import { AccountStore } from "./store.ts";
import { readTerms } from "./terms.ts";
import { accountViews } from "./views.ts";

declare module "runo/commands" {
  interface ArgumentKinds {
    /** A word that may be the name of a player, online or not, rather than of a channel. */
    mutable: string;
  }
}

const CONSOLE = "runo ctl";
const LISTED = 100;

/** Something that staff do alike from inside the game and from `runo ctl`. */
interface StaffCommand {
  /** As for a verb of `runo ctl`. */
  usage: string;
  help: string;
  run(words: string[], by: string): Promise<Text>;
}

/** Adds each of these as an admin's command and as a verb of `runo ctl`. */
@singleton()
export class StaffCommands {
  readonly #views;
  readonly #readUnit;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(AccountStore) private readonly store: AccountStore,
    @inject(Accounts) private readonly accounts: Accounts,
    @inject(Characters) characters: Characters,
    @inject(Commands) commands: Commands,
    @inject(Engine) engine: Engine,
    @inject(Views) views: Views,
    @inject(Language) language: Language,
  ) {
    this.#readUnit = language.reader(["second", "minute", "hour", "day", "week"]);
    this.#views = views.of(accountViews);
    const render = terminalRenderer({ width: Infinity, colour: "none", newline: "\n" });

    // `mute` and `unmute` take a channel too, and a channel's name is a command.
    commands.addKind("mutable", {
      parse: (name, admin) =>
        characters.online().has(playerId(name)) ||
        !commands.list(admin).some(({ word }) => word === playerId(name))
          ? { value: name }
          : { error: this.#views.notAPlayer(name) },
    });

    for (const command of this.#all()) {
      const { usage, help } = command;
      engine.addVerb({
        usage,
        help,
        run: async (words) => render(await command.run(words, CONSOLE)),
      });
      const pattern = usage
        .replace("...", ":text")
        .replace("mute <name>", "mute <name:mutable>")
        .replace("[duration]", "[duration:word]");
      const slots = usage.match(/\w+(?=\.*[\]>])/g) ?? [];
      commands.add({
        pattern,
        help,
        role: "admin",
        category: "admin",
        exact: true,
        ...(pattern.includes(":mutable") && { claim: "shares" }),
        run: async (conn, args) => {
          const given = new Map<string, unknown>(Object.entries(args ?? {}));
          const words = slots
            .map((slot) => given.get(slot))
            .flatMap((value) => (typeof value === "string" ? value.split(/\s+/) : []));
          try {
            conn.page(await command.run(words, conn.character.name));
          } catch (error) {
            if (!(error instanceof RunoError)) throw error;
            for (const problem of error.problems) conn.print(this.#views.staffFailed(problem));
          }
        },
      });
    }
  }

  /** A duration comes first, as one word or two. The reason after it stays as it was typed. */
  #withEnglishUnit(words: readonly string[]): string[] {
    const [first = "", second = ""] = words;
    if (/^\d+$/.test(first) && second) return words.with(1, this.#readUnit(second));
    return words.map((word, at) =>
      at === 0 ? word.replace(/(?<=^\d+)\D+$/, this.#readUnit) : word,
    );
  }

  #all(): StaffCommand[] {
    const { accounts, store } = this;
    const views = this.#views;

    const sanctions = (kind: "ban" | "mute", help: string): StaffCommand[] => [
      {
        usage: `${kind} <name> [duration] [reason...]`,
        help: `${help}, for a time such as 2h or until lifted.`,
        run: async ([name = "", ...rest], by) => {
          if (kind === "ban") {
            this.#refuseAddress(name, "ban");
            await this.#spareSelf(name, by, "ban");
          }
          return views.staffSanction(
            kind,
            await accounts[kind](name, readTerms(this.#withEnglishUnit(rest), by)),
          );
        },
      },
      {
        usage: `un${kind} <name>`,
        help: `Lift an account's ${kind}.`,
        run: async ([name = ""], by) => {
          if (kind === "ban") this.#refuseAddress(name, "unban");
          return views.staffSanction(kind, await accounts[`un${kind}`](name, by));
        },
      },
    ];

    return [
      {
        usage: "grant <name> <role>",
        help: `Give an account a role: ${accounts.roles.join(", ")}.`,
        run: async ([name = "", role = ""], by) =>
          views.staffRoles(await accounts.grant(name, role, by)),
      },
      {
        usage: "revoke <name> <role>",
        help: "Take a role from an account.",
        run: async ([name = "", role = ""], by) => {
          if (role.toLowerCase() === "admin") await this.#spareSelf(name, by, "revoke admin from");
          return views.staffRoles(await accounts.revoke(name, role, by));
        },
      },
      {
        usage: "reset-password <name>",
        help: "Sign an account out and give it a temporary password.",
        run: async ([name = ""], by) => {
          await this.#spareSelf(name, by, "reset the password of");
          const password = await accounts.resetPassword(name, by);
          return views.staffPassword((await store.require(name)).name, password);
        },
      },
      {
        usage: "reset-twofactor <name>",
        help: "Switch off the second factor of an account whose player has lost it.",
        run: async ([name = ""], by) => {
          await this.#spareSelf(name, by, "reset the second factor of");
          return views.staffTwoFactor(await accounts.resetTwoFactor(name, by));
        },
      },
      {
        usage: "kick <name> [reason...]",
        help: "Disconnect a player.",
        run: async ([name = "", ...reason], by) => {
          await accounts.kick(name, { by, reason: reason.join(" ") });
          return views.staffKicked(spell(name));
        },
      },
      ...sanctions("mute", "Silence all of an account's characters"),
      ...sanctions("ban", "Keep an account out"),
      {
        usage: "accounts [filter]",
        help: "List accounts, by part of a name, a role, banned or muted. A whole name shows details.",
        run: async ([filter = ""]) => {
          // Everyone has the role `player` without being granted it.
          const word = playerId(filter).replace(/^player$/, "");
          const sanction = word === "banned" ? "ban" : word === "muted" ? "mute" : undefined;
          const role = accounts.roles.find((each) => each === word);
          const query = sanction ? ({ sanction } as const) : role ? { role } : { search: word };
          const whole = "search" in query && (await accounts.get(word));
          if (whole) return views.account(whole);
          const { items, next } = await accounts.list({ ...query, limit: LISTED });
          return views.staffAccounts(items, next !== undefined);
        },
      },
      {
        usage: "audit [name]",
        help: "Show what staff have done, newest first: all of it, or to and by one account.",
        run: async ([about]) => {
          const { items, next } = await accounts.audit({ about, limit: LISTED });
          return views.staffAudit(items, next !== undefined);
        },
      },
    ];
  }

  async #spareSelf(name: string, by: string, what: string): Promise<void> {
    if (
      by === CONSOLE ||
      (await this.store.find(by))?.owner !== (await this.store.require(name)).owner
    )
      return;
    const cause = `you cannot ${what} your own account.`;
    throw new RunoError({ code: "ACCOUNT_OWN", cause, remedy: "Use runo ctl for that." });
  }

  #refuseAddress(name: string, verb: "ban" | "unban"): void {
    if (!isIP(name.split("/", 1).join(""))) return;
    throw new RunoError({
      code: "ACCOUNT_UNKNOWN",
      cause: `${name} is an address, not a character.`,
      remedy: this.ctx.ask(AddressGiven, verb),
    });
  }
}
