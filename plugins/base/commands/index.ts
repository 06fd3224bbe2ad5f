import { checkText, definePlugin, Registry, type Owned, type Text } from "runo";
import { Attached, Characters, Perception, type Character } from "runo/characters";
import { defineController, Sessions, Views, type Conn } from "runo/sessions";
import { actionsService } from "./actions.ts";
import { Actions, Commands, Language, LineEntered, Names, type CommandWrapper } from "./api.ts";
import { addBasics } from "./basics.ts";
import { Dictionary } from "./dictionary.ts";
import { Interpreter } from "./interpreter.ts";
import { provideLanguage } from "./language.ts";
import { NameMatcher } from "./names.ts";
import { settings } from "./settings.ts";
import { answerOrigins } from "./origins.ts";
import { commandViews } from "./views.ts";
import { Vocabulary } from "./vocabulary.ts";

const Play = defineController("commands/play");

export default definePlugin({
  name: "commands",
  description: "Turns typed lines into commands, and queues characters' actions.",
  requires: [Sessions, Views, Characters, Perception],
  provides: [Commands, Actions, Names, Language],
  config: settings,

  init(ctx) {
    const sessions = ctx.use(Sessions);
    const characters = ctx.use(Characters);
    const views = ctx.use(Views).of(commandViews);
    const vocabulary = new Vocabulary(ctx.create(Dictionary));
    const interpreter = new Interpreter(ctx, vocabulary);
    type Prompter = (character: Character, before: Text) => Text | undefined;
    const [prompts, lastPrompts] = [new Registry<Prompter>(), new Registry<Prompter>()];

    const run = (conn: Conn, line: string) => {
      const character = characters.get(conn.session.character ?? "");
      return character && interpreter.run(conn, character, line);
    };
    sessions.addController(Play, {
      line(conn, typed) {
        const character = characters.get(conn.session.character ?? "");
        if (!character) return undefined;
        ctx.emit(LineEntered, { character, line: typed });
        const [first = "", ...rest] = interpreter.expand(conn, character, typed);
        if (rest.length > 0) sessions.followUp?.(conn.session.id, rest);
        return interpreter.run(conn, character, first);
      },
      prompt(session) {
        const character = characters.get(session.character ?? "");
        let prompt = views.prompt();
        if (!character) return prompt;
        const apply = ({ owner, value }: Owned<Prompter>) =>
          owner.attempt("prompt", () => {
            prompt = checkText(value(character, prompt) ?? prompt);
          });
        prompts.all.forEach(apply);
        lastPrompts.all.forEach(apply);
        return prompt;
      },
    });
    ctx.on(Attached, ({ session }) =>
      sessions.control(session.id, (conn) => conn.switch(Play, undefined)),
    );

    ctx.provide(Names, NameMatcher);
    provideLanguage(ctx, vocabulary);
    ctx.provide(Actions, actionsService(ctx));
    ctx.provide(Commands, (user) => ({
      add: (command) => vocabulary.add(user, command),
      wrap: (word, wrapper) =>
        void vocabulary.wrappers.add(user, word.toLowerCase(), wrapper as CommandWrapper),
      addDynamic: (list) => void vocabulary.dynamic.add(user, user.name, list),
      intercept: (take) => void interpreter.interceptors.add(user, user.name, take),
      addExpander: (expand) => void interpreter.expanders.add(user, user.name, expand),
      addKind: (name, kind) => void vocabulary.kinds.add(user, name, kind),
      addPrompt: (prompt, { last = false } = {}) =>
        void (last ? lastPrompts : prompts).add(user, user.name, prompt),
      has: (word) => vocabulary.fixed.has(word.toLowerCase()),
      list: (character) => vocabulary.list(character),
      run,
    }));
    addBasics(ctx);
    answerOrigins(ctx, vocabulary, interpreter);

    const reported = ctx.state("conflicts", () => ({ last: new Set<string>() }));
    ctx.onSettle(() => {
      const conflicts = vocabulary.conflicts();
      for (const conflict of conflicts)
        if (!reported.last.has(conflict)) ctx.log.warn({ code: "COMMAND_CONFLICT" }, conflict);
      reported.last = new Set(conflicts);
    });
  },
});
