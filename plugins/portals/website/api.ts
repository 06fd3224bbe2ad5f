import { defineService, type Text } from "runo";
import type { Html, Reply, WebRequest } from "runo/web";

export { textToHtml } from "./text.ts";
export { websiteViews } from "./views.ts";

/** An entry of the menu. A view as its `title` lets a game reword it. */
export interface SiteLink {
  path: string;
  title: string | (() => Text);
}

/** What a page shows. The site puts its header, menu and footer around it. */
export interface SitePage extends Pick<Reply, "status" | "cookies"> {
  title: Text;
  content: Html;
}

/** The game's public pages. What a plugin adds goes when that plugin stops. */
export interface Website {
  /** Adds a page, at a path as `Web.route` takes it. Any ordinary route that matches wins over it. */
  addPage(
    method: "GET" | "POST",
    path: string,
    render: (request: WebRequest) => SitePage | Reply | Promise<SitePage | Reply>,
  ): void;
  /** Adds an entry to the site's menu, and to the client's. */
  addLink(link: SiteLink): void;
  /** A whole page in the site's look, for a route of your own. `path` marks its entry in the menu. */
  frame(title: Text, content: Html, path?: string): Html;
}

export const Website = defineService<Website>("website/Website");
