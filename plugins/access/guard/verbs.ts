import { columns, describeTime, Engine, type Context } from "runo";
import { AddressGiven, readTerms } from "runo/accounts";
import { Guard } from "./api.ts";

const by = "runo ctl";

export function addVerbs(ctx: Context): void {
  const engine = ctx.use(Engine);
  const guard = ctx.use(Guard);

  ctx.veto(AddressGiven, (verb) => `The guard plugin's "${verb}-address" takes addresses.`);
  engine.addVerb({
    usage: "address-bans",
    help: "List the banned addresses.",
    run() {
      const rows = guard
        .bans()
        .map((ban) => [ban.address, describeTime(ban.until), ban.by, ban.reason]);
      if (rows.length === 0) return "No address is banned.";
      return columns(rows, ["Address", "Until", "By", "Reason"]);
    },
  });
  engine.addVerb({
    usage: "ban-address <address> [duration] [reason...]",
    help: "Keep an address out, for a time such as 2h or for as long as an automatic ban.",
    async run([address = "", ...words]) {
      const ban = await guard.ban(address, readTerms(words, by));
      return `${ban.address} is banned until ${describeTime(ban.until)}.`;
    },
  });
  engine.addVerb({
    usage: "unban-address <address>",
    help: "Lift the ban on an address.",
    async run([address = ""]) {
      await guard.unban(address, by);
      return `${address} is no longer banned.`;
    },
  });
}
