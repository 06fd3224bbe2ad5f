import {
  capitalise,
  inject,
  PluginContext,
  RunoError,
  shortPath,
  singleton,
  type Context,
  type z,
} from "runo";
import type { Account } from "runo/accounts";
import { ProtectedArea, type AreaOptions, type Visitor } from "runo/logins";
import { html, json, Web, type Html, type Reply, type WebRequest } from "runo/web";
import { World, type ZoneProblem } from "runo/world";
import type { Complaint } from "./wire.ts";

/** An overworld's grid is sent twice: as it was, and as it is to be. */
const MAX_BODY = 8 * 1024 * 1024;
const STATUS: Record<string, number> = { ZONE_CONFLICT: 409, ZONE_FORBIDDEN: 403 };
const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="7" fill="#e6bd6a"/><path d="M6 6h8v8H6zm12 12h8v8h-8zM9 14h2v7h7v2H9z" fill="#10161f"/></svg>`;

/** The editor's page, and the one way to add a route that its script calls. */
@singleton()
export class EditorSite {
  readonly #area: ProtectedArea;

  constructor(
    @inject(PluginContext) ctx: Context<Pick<AreaOptions, "idleTimeout" | "lifetime">>,
    @inject(Web) web: Web,
    @inject(World) private readonly world: World,
  ) {
    const bundle = web.bundle("/build/assets", "browser/main.tsx");
    const page = (title: string, body: Html) =>
      html`<!doctype html>
        <html lang="en">
          <head>
            <meta charset="utf-8" />
            <meta name="viewport" content="width=device-width, initial-scale=1" />
            <meta name="color-scheme" content="dark light" />
            <meta name="robots" content="noindex" />
            <title>${title} · ${ctx.game.name}</title>
            <link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}" />
            <link rel="stylesheet" href="${bundle.style}" />
          </head>
          <body>
            ${body}
          </body>
        </html>`;

    this.#area = new ProtectedArea(ctx, {
      ...ctx.config,
      path: "/build",
      role: "builder",
      name: "editor",
      frame: (title, content) =>
        page(
          title,
          html`<main class="alone">
            <p class="brand">${ctx.game.name}</p>
            <h1>${title}</h1>
            ${content}
          </main>`,
        ),
      advice: html`<p class="aside">
        Use your name and password from the game. An admin can make you a builder.
      </p>`,
    });
    this.#area.add("page", "/build", (_, { account, login }) => ({
      body: page(
        "Editor",
        html`<div
            id="editor"
            data-token="${login.token}"
            data-user="${account.name}"
            data-game="${ctx.game.name}"
          ></div>
          <noscript
            ><p class="notice">
              The editor needs JavaScript. In the game, "help edit" tells how to build by typing.
            </p></noscript
          >
          <script type="module" src="${bundle.script}"></script>`,
      ),
    }));
  }

  /** Answers `GET /build/api/NAME`. `param` gives a part of the query, or "". */
  get(name: string, answer: (param: (key: string) => string, account: Account) => unknown): void {
    this.#area.add("data", `/build/api/${name}`, ({ query }, { account }) =>
      this.#reply(() => answer((key) => query.get(key) ?? "", account)),
    );
  }

  /** Answers `POST /build/api/NAME`, whose body is JSON. */
  post<T>(
    name: string,
    schema: z.ZodType<T>,
    answer: (body: T, account: Account) => unknown,
  ): void {
    const handler = (request: WebRequest, { account }: Visitor) => {
      const body = request.json(schema);
      return this.#reply(() => answer(body, account));
    };
    this.#area.add("change", `/build/api/${name}`, handler, { maxBody: MAX_BODY });
  }

  complaintOf({ code, cause, remedy, file, line, path }: ZoneProblem): Complaint {
    return {
      code,
      message: [/^[\w-]+\./.test(cause) ? cause : capitalise(cause), remedy]
        .filter(Boolean)
        .join(" "),
      zone: [...this.world.zones()].find((zone) => zone.file === file)?.id,
      path: path?.map(String),
      place: file && `${shortPath(file)}:${line ?? 1}`,
    };
  }

  async #reply(answer: () => unknown): Promise<Reply> {
    try {
      return json(await answer());
    } catch (error) {
      if (!(error instanceof RunoError)) throw error;
      const complaints = error.problems.slice(0, 50).map((problem) => this.complaintOf(problem));
      return json({ complaints }, STATUS[error.code] ?? 422);
    }
  }
}
