import { isIP } from "node:net";
import { Engine, RunoError, terminalRenderer, type Text } from "runo";
import { playerId, Characters } from "runo/characters";
import { Commands } from "runo/commands";
import { Accounts } from "./api.ts";
import type { Office } from "./dialogues.ts";
import { readTerms } from "./terms.ts";
import { spell } from "./names.ts";

declare module "runo/commands" {
  interface ArgumentKinds {
    /** A word that may be the name of a player, online or not, rather than of a channel. */
    mutable: string;
  }
}

const CONSOLE = "runo ctl";
const LISTED = 100;

/** Something that staff do alike from inside the game and from `runo ctl`. */
interface Order {
  /** As for a verb of `runo ctl`. */
  usage: string;
  help: string;
  run(words: string[], by: string): Promise<Text>;
}

function ordersFor({ ctx, views, records }: Office): Order[] {
  const accounts = ctx.use(Accounts);

  async function spareSelf(name: string, by: string, what: string): Promise<void> {
    if (by === CONSOLE || (await records.find(by))?.owner !== (await records.require(name)).owner)
      return;
    const cause = `you cannot ${what} your own account.`;
    throw new RunoError({ code: "ACCOUNT_OWN", cause, remedy: "Use runo ctl for that." });
  }

  function refuseAddress(name: string, verb: string): void {
    if (!isIP(name.split("/", 1).join(""))) return;
    throw new RunoError({
      code: "ACCOUNT_UNKNOWN",
      cause: `${name} is an address, not a character.`,
      remedy: `The guard plugin's "${verb}-address" takes addresses.`,
    });
  }

  const sanctions = (kind: "ban" | "mute", help: string): Order[] => [
    {
      usage: `${kind} <name> [duration] [reason...]`,
      help: `${help}, for a time such as 2h or until lifted.`,
      async run([name = "", ...rest], by) {
        if (kind === "ban") {
          refuseAddress(name, "ban");
          await spareSelf(name, by, "ban");
        }
        return views.staffSanction(kind, await accounts[kind](name, readTerms(rest, by)));
      },
    },
    {
      usage: `un${kind} <name>`,
      help: `Lift an account's ${kind}.`,
      async run([name = ""], by) {
        if (kind === "ban") refuseAddress(name, "unban");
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
      async run([name = "", role = ""], by) {
        if (role.toLowerCase() === "admin") await spareSelf(name, by, "revoke admin from");
        return views.staffRoles(await accounts.revoke(name, role, by));
      },
    },
    {
      usage: "reset-password <name>",
      help: "Sign an account out and give it a temporary password.",
      async run([name = ""], by) {
        await spareSelf(name, by, "reset the password of");
        const password = await accounts.resetPassword(name, by);
        return views.staffPassword((await records.require(name)).name, password);
      },
    },
    {
      usage: "reset-twofactor <name>",
      help: "Switch off the second factor of an account whose player has lost it.",
      async run([name = ""], by) {
        await spareSelf(name, by, "reset the second factor of");
        return views.staffTwoFactor(await accounts.resetTwoFactor(name, by));
      },
    },
    {
      usage: "kick <name> [reason...]",
      help: "Disconnect a player.",
      async run([name = "", ...reason], by) {
        await accounts.kick(name, { by, reason: reason.join(" ") });
        return views.staffKicked(spell(name));
      },
    },
    ...sanctions("mute", "Silence all of an account's characters"),
    ...sanctions("ban", "Keep an account out"),
    {
      usage: "accounts [filter]",
      help: "List accounts, by part of a name, a role, banned or muted. A whole name shows details.",
      async run([filter = ""]) {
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
      async run([about]) {
        const { items, next } = await accounts.audit({ about, limit: LISTED });
        return views.staffAudit(items, next !== undefined);
      },
    },
  ];
}

/** Adds each order as an admin's command and as a verb of `runo ctl`. */
export function addStaffCommands(office: Office): void {
  const { ctx, views } = office;
  const commands = ctx.use(Commands);
  const render = terminalRenderer({ width: Infinity, colour: "none", newline: "\n" });

  // `mute` and `unmute` take a channel too, and a channel's name is a command.
  commands.addKind("mutable", {
    parse: (name, admin) =>
      ctx.use(Characters).online().has(playerId(name)) ||
      !commands.list(admin).some(({ word }) => word === playerId(name))
        ? { value: name }
        : { error: views.notAPlayer(name) },
  });

  for (const order of ordersFor(office)) {
    const { usage, help } = order;
    ctx.use(Engine).addVerb({
      usage,
      help,
      run: async (words) => render(await order.run(words, CONSOLE)),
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
      async run(conn, args) {
        const given = new Map<string, unknown>(Object.entries(args ?? {}));
        const words = slots
          .map((slot) => given.get(slot))
          .flatMap((value) => (typeof value === "string" ? value.split(/\s+/) : []));
        try {
          conn.page(await order.run(words, conn.character.name));
        } catch (error) {
          if (!(error instanceof RunoError)) throw error;
          for (const problem of error.problems) conn.print(views.staffFailed(problem));
        }
      },
    });
  }
}
