import { definePlugin, filePath, followFiles, Registry, z } from "runo";
import { hasRole, type Character } from "runo/characters";
import { Commands, Language } from "runo/commands";
import { Views } from "runo/sessions";
import { Help, HelpFiles, HelpReader, type Topic } from "./api.ts";
import { contents, index, matches, namedPage, page, results, type VisibleHelp } from "./lookup.ts";
import { readTopics } from "./topics.ts";
import { helpViews } from "./views.ts";

const TOPICS = "topics";

export default definePlugin({
  name: "help",
  description: "Searchable help, from the commands themselves and from topic files.",
  requires: [Commands, Views, Language],
  provides: [Help, HelpFiles, HelpReader],
  config: z.object({ path: filePath().optional().describe("A folder of topic files.") }),

  init(ctx) {
    const { path } = ctx.config;
    const commands = ctx.use(Commands);
    const views = ctx.use(Views).of(helpViews);
    const files = path
      ? followFiles(ctx, path, () => readTopics(path))
      : { current: [], reread() {} };
    ctx.provide(HelpFiles, { folder: path, reread: () => files.reread() });
    const added = new Registry<Topic>();
    ctx.provide(Help, (user) => ({ addTopic: (topic) => void added.add(user, topic.name, topic) }));

    ctx.use(Language).declare({ phrases: [TOPICS] });
    const visibleTo = (character: Character): VisibleHelp => ({
      commands: commands.list(character),
      topics: [...added.all.map(({ value }) => value), ...files.current].filter(({ role }) =>
        hasRole(character, role),
      ),
      topicsHeading: ctx.use(Language).show(TOPICS),
      views,
    });

    ctx.provide(HelpReader, {
      contents: (viewer) => contents(visibleTo(viewer)),
      page: (viewer, name) => namedPage(visibleTo(viewer), name.toLowerCase()),
      search: (viewer, words) => matches(visibleTo(viewer), words),
    });

    commands.add({
      pattern: "help search <words:text>",
      help: "List the help that mentions these words.",
      category: "general",
      run: (conn, { words }) =>
        conn.page(results(visibleTo(conn.character), words) ?? views.nothing(words, undefined)),
    });
    commands.add({
      pattern: "help [name:text]",
      symbol: "?",
      help: "List the commands and topics, or explain one.",
      category: "general",
      run: (conn, { name }) =>
        conn.page(name ? page(visibleTo(conn.character), name) : index(visibleTo(conn.character))),
    });
  },
});
