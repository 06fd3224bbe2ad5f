import { randomUUID } from "node:crypto";
import { z, type Context } from "runo";
import { Storage } from "runo/storage";
import { success, taking, type Answer, type Handler, type Login } from "./protocol.ts";

const BLANK = "can't be blank";
const error = "is invalid";
const MOST = { points: 500, achievements: 1000 };
const PAGE = 10;

const fields = z
  .object({
    title: z
      .string({ error: ({ input }) => (input === undefined || input === null ? BLANK : error) })
      .regex(/\S/, BLANK)
      .max(255, error),
    description: z.string({ error }).max(4000, error).nullable().default(null),
    display: z.boolean({ error }).default(true),
    points: z.int({ error }).min(0, error).max(100, error).default(0),
    partial_progress: z.boolean({ error }).default(false),
    total_progress: z.int({ error }).nullable().default(null),
  })
  .refine((given) => !given.partial_progress || given.total_progress !== null, {
    path: ["total_progress"],
    message: BLANK,
  });

type Achievement = z.output<typeof fields> & { key: string };

const given = z.record(z.string(), z.unknown());
const invalid = (errors: object): Answer => ({ status: "failure", payload: { errors } });
const notFound = invalid({ key: ["not found"] });

/** The `achievements/*` events. Each game's catalogue is one stored document. */
export function achievementHandlers(ctx: Context): Record<string, Handler> {
  const stored = ctx.use(Storage).collection<Achievement[]>("achievements");

  /** `edit` changes the list in place. The game is answered once that is committed. */
  async function change({ game }: Login, edit: (list: Achievement[]) => Answer): Promise<Answer[]> {
    let answer = notFound;
    await stored.update(game.toLowerCase(), (list = []) => {
      answer = edit(list);
      return answer.status === "success" ? list : undefined;
    });
    return [answer];
  }

  function put(list: Achievement[], at: number, key: string, payload: object): Answer {
    const parsed = fields.safeParse(payload);
    if (!parsed.success) return invalid(z.flattenError(parsed.error).fieldErrors);
    return success((list[at] = { key, ...parsed.data }));
  }

  return {
    async "achievements/sync"(_, { game }) {
      const list = (await stored.get(game.toLowerCase())) ?? [];
      list.sort((a, b) => a.title.localeCompare(b.title, "en"));
      return Array.from({ length: Math.max(Math.ceil(list.length / PAGE), 1) }, (_, page) => ({
        payload: { total: list.length, achievements: list.slice(page * PAGE, (page + 1) * PAGE) },
      }));
    },

    "achievements/create": taking(given, (payload, login) =>
      change(login, (list) => {
        const points = list.reduce((sum, each) => sum + each.points, 0);
        if (points >= MOST.points || list.length >= MOST.achievements)
          return invalid({ points: ["no points left"] });
        return put(list, list.length, randomUUID(), payload);
      }),
    ),

    "achievements/update": taking(given, (payload, login) =>
      change(login, (list) => {
        const old = list.find(({ key }) => key === payload.key);
        return old ? put(list, list.indexOf(old), old.key, { ...old, ...payload }) : notFound;
      }),
    ),

    "achievements/delete": taking(given, ({ key }, login) =>
      change(login, (list) => {
        const at = list.findIndex((each) => each.key === key);
        if (at < 0) return notFound;
        list.splice(at, 1);
        return success({ key });
      }),
    ),
  };
}
