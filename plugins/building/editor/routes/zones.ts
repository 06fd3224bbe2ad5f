import { randomUUID } from "node:crypto";
import { isRecord, messageOf, parseMarkup, RunoError, z, type Context } from "runo";
import type { Account } from "runo/accounts";
import { BrainInspection } from "runo/brains";
import { ZoneWriter } from "runo/builder";
import { HelpFiles } from "runo/help";
import { Proof } from "runo/proof";
import { SkillFile } from "runo/skills";
import { SocialFile } from "runo/socials";
import { World, ZoneSources, type Zone } from "runo/world";
import { ZoneHistory } from "runo/zone-history";
import { EditorSite } from "../site.ts";
import type { ZoneState, ZoneSummary } from "../wire.ts";
import { edits, summary, zoneId } from "./bodies.ts";

const MOST_WARNINGS = 1000;

const jsonSchemas = new WeakMap<z.ZodType, unknown>();

export function jsonSchemaOf(schema: z.ZodType): unknown {
  const options = { io: "input", unrepresentable: "any", target: "draft-7" } as const;
  if (!jsonSchemas.has(schema)) jsonSchemas.set(schema, z.toJSONSchema(schema, options));
  return jsonSchemas.get(schema);
}

/** Adds the routes that read and change zones. */
export function addZoneRoutes(ctx: Context): void {
  const site = ctx.create(EditorSite);
  const [world, sources, writer] = [ctx.use(World), ctx.use(ZoneSources), ctx.use(ZoneWriter)];
  const [history, brains] = [ctx.maybe(ZoneHistory), ctx.maybe(BrainInspection)];
  /** Saving a zone makes it a new object. */
  const revisions = new WeakMap<Zone, string>();

  function summaryOf({ id, name }: Zone, account: Account): ZoneSummary {
    const data = sources.get(id)?.data ?? {};
    const countOf = (records: unknown) => (isRecord(records) ? Object.keys(records).length : 0);
    const counts = Object.fromEntries(
      sources.tables().map((table) => [table, countOf(data[table])]),
    );
    return { id, name, isDraft: data.draft === true, counts, refusal: writer.refusal(account, id) };
  }

  /** A zone whose file is broken, or that has none, is shown as the game has it, and cannot be changed. */
  function refusalOf(id: string, account: Account): string | undefined {
    try {
      writer.read(id);
      return writer.refusal(account, id);
    } catch (error) {
      if (!(error instanceof RunoError)) throw error;
      return error.message;
    }
  }

  site.get("overview", (_, account) => ({
    schema: sources.schema(),
    tables: sources.tables(),
    zones: [...world.zones()].map((zone) => summaryOf(zone, account)),
    nodes: [...(brains?.nodeTypes() ?? [])].map(([name, { kind, args }]) => ({
      name,
      kind,
      args: args && jsonSchemaOf(args),
    })),
    has: {
      history: !!history,
      help: !!ctx.maybe(HelpFiles),
      skills: !!ctx.maybe(SkillFile),
      socials: !!ctx.maybe(SocialFile),
    },
  }));

  site.get("zone", (param, account): ZoneState => {
    const id = param("id");
    const refusal = refusalOf(id, account);
    const zone = world.zone(id);
    if (!zone) throw new RunoError({ code: "ZONE_UNKNOWN", cause: `there is no zone "${id}".` });
    const revision = revisions.get(zone) ?? randomUUID();
    revisions.set(zone, revision);
    const data = revision === param("have") ? undefined : sources.get(id)?.data;
    return { revision, data, refusal };
  });

  site.post("save", z.object({ summary, edits }), (body, author) =>
    writer.save({ author, summary: body.summary }, body.edits),
  );
  site.post("create", z.object({ id: zoneId, name: summary }), ({ id, name }, author) =>
    writer.create(author, id, name),
  );

  site.post("preview", z.object({ text: z.string().max(100_000) }), ({ text }) => {
    try {
      return { text: parseMarkup(text.trimEnd()) };
    } catch (error) {
      return { mistake: messageOf(error) };
    }
  });

  site.get("warnings", async (param) =>
    ((await ctx.maybe(Proof)?.warnings()) ?? [])
      .filter(({ zone }) => zone === param("zone"))
      .slice(0, MOST_WARNINGS)
      .map((warning) => site.complaintOf(warning)),
  );
  site.get("decisions", (param) => brains?.decisions(param("table"), param("id")) ?? []);
  if (!history) return;
  // The history of help topics holds their texts, some of which are for other roles.
  site.get("history", (param) => (world.zone(param("zone")) ? history.of(param("zone")) : []));
  site.post(
    "undo",
    z.object({ zone: zoneId, id: z.string().optional() }),
    async ({ zone, id }, author) => void (await history.undo(author, zone, id)),
  );
}
