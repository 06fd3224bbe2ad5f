import { BlockList, isIP } from "node:net";
import { RunoError } from "runo";
import type { Guard } from "runo/guard";
import { html } from "runo/web";
import { dataTable, field, more, section, when, type Panel } from "../api.ts";
import { filters, matches, PAGE_SIZE, termsFields, termsOf } from "./forms.ts";

/** Whether banning `typed` would ban `address`. IPv6 is banned by the /64. */
function covers(typed: string, address: string): boolean {
  const [network = ""] = typed.split(/[/%]/, 1);
  if (!isIP(network) || !isIP(address)) return false;
  const familyOf = (each: string) => (isIP(each) === 6 ? "ipv6" : "ipv4");
  const own = new BlockList();
  own.addSubnet(address, isIP(address) === 6 ? 64 : 32, familyOf(address));
  return own.check(network, familyOf(network));
}

export const bansPanel = (guard: Guard): Panel => ({
  name: "bans",
  title: "Bans",
  group: "People",
  render(visit) {
    const search = visit.query.get("search");
    const bans = guard
      .bans()
      .filter(({ address, by, reason }) => matches(search, address, by, reason));
    const from = Math.max(0, Math.floor(Number(visit.query.get("after"))) || 0);
    const to = from + PAGE_SIZE;
    const fields = [
      field("Address", "address", { required: true }),
      termsFields("The usual"),
      html`<button class="danger">Ban</button>`,
    ];
    return html`<p class="intro">
        These are bans on addresses. See also the
        <a href="/admin/accounts?sanction=ban">banned accounts</a> and the
        <a href="/admin/accounts?sanction=mute">muted accounts</a>.
      </p>
      ${filters(field("Search", "search", { value: search }))}
      ${dataTable(
        ["Address", "By", "Reason", "Since", "Until", "Actions"],
        bans
          .slice(from, to)
          .map(({ address, by, reason, at, until }) => [
            html`<b>${address}</b>`,
            by,
            reason,
            when(at),
            when(until),
            visit.button("unban", { address }, "Lift", `the ban on ${address}`),
          ]),
        search ? "No ban matches." : "No address is banned.",
      )}
      ${more(visit.query, bans.length > to ? String(to) : undefined)}
      ${section("Ban an address", visit.form("ban", {}, fields))}`;
  },
  actions: {
    async ban(form) {
      if (covers(form.field("address"), form.address)) {
        const cause = "that ban would shut you out too.";
        throw new RunoError({ code: "ADDRESS_OWN", cause, remedy: "Use runo ctl for that." });
      }
      const { address } = await guard.ban(form.field("address"), termsOf(form));
      return `${address} is banned.`;
    },
    async unban(form) {
      await guard.unban(form.field("address"), form.account.name);
      return `The ban on ${form.field("address")} is lifted.`;
    },
  },
});
