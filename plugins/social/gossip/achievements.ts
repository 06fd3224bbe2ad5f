import { RunoError, z } from "runo";
import type { Achievement, AchievementFields, Achievements } from "./api.ts";
import type { HubClient } from "./client.ts";
import { FAILED, text } from "./frames.ts";

const achievement = z
  .object({
    key: text(64),
    title: text(1000),
    description: text(8000).nullable().default(null),
    display: z.boolean().default(true),
    points: z.number().default(0),
    partial_progress: z.boolean().default(false),
    total_progress: z.number().nullable().default(null),
  })
  .transform(({ partial_progress, total_progress, ...rest }): Achievement => ({
    ...rest,
    partialProgress: partial_progress,
    totalProgress: total_progress,
  }));
const pages = z.array(z.object({ total: z.int(), achievements: z.array(achievement) }));
const objections = z.object({ errors: z.record(z.string().max(40), z.array(text(200))) });
const MOST_PAGES = 200;

const refused = (why: string) =>
  new RunoError({ code: "GOSSIP_REFUSED", cause: `the achievement request was refused: ${why}.` });
const unavailable = (why: string) =>
  new RunoError({
    code: "GOSSIP_UNAVAILABLE",
    cause: `the hub did not confirm the request: ${why}.`,
  });

// A bad key or number of points may crash the public hub, so neither is sent.
function keyed(key: string): { key: string } {
  if (z.guid().safeParse(key).success) return { key };
  throw refused("key not found");
}

function toPayload({
  title,
  description,
  display,
  points,
  partialProgress,
  totalProgress,
}: AchievementFields) {
  if (!z.int().min(0).max(100).optional().safeParse(points).success)
    throw refused("points must be a whole number from 0 to 100");
  return {
    title,
    description,
    display,
    points,
    partial_progress: partialProgress,
    total_progress: totalProgress,
  };
}

/** The `achievements/*` events, as a service. */
export function achievements(client: HubClient): Achievements {
  client.paged("achievements/sync", (payloads) => {
    const { data } = pages.safeParse(payloads);
    if (!data || data.length >= MOST_PAGES) return true;
    return data.flatMap((page) => page.achievements).length >= (data[0]?.total ?? 0);
  });

  async function call<T>(verb: string, payload: object, answer: z.ZodType<T>): Promise<T> {
    const { error, payloads } = await client.call(`achievements/${verb}`, payload);
    if (error !== undefined) {
      if (Object.values(FAILED).includes(error)) throw unavailable(error);
      const fields = Object.entries(objections.safeParse(payloads.at(-1)).data?.errors ?? {});
      throw refused(error || fields.map(([field, why]) => `${field} ${why.join(", ")}`).join("; "));
    }
    const parsed = answer.safeParse(payloads);
    if (!parsed.success) throw unavailable("its answer made no sense");
    return parsed.data;
  }

  const one = z.tuple([achievement]).transform(([only]) => only);
  return {
    list: async () => (await call("sync", {}, pages)).flatMap((page) => page.achievements),
    create: async (fields) => call("create", toPayload(fields), one),
    update: async (key, fields) => call("update", { ...keyed(key), ...toPayload(fields) }, one),
    delete: async (key) => void (await call("delete", keyed(key), z.unknown())),
  };
}
