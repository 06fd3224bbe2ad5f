import { definePlugin } from "runo";
import { Attached, Characters } from "runo/characters";
import { Commands, Language } from "runo/commands";
import { Sessions, Views } from "runo/sessions";
import type { Choices } from "./choices.ts";
import { addSet } from "./commands.ts";

export default definePlugin({
  name: "settings",
  description: "Lets players set their colours, width, page size, prompt and screen-reader mode.",
  requires: [Sessions, Views, Characters, Commands, Language],

  init(ctx) {
    const stored = ctx.use(Characters).part("choices", (): Choices => ({}));

    ctx.on(Attached, ({ character, session }) =>
      ctx.use(Sessions).choose(session.id, stored.read(character)),
    );

    ctx.use(Commands).addPrompt(
      (character, standard) => {
        const { prompt } = stored.read(character);
        if (prompt === undefined) return standard;
        if (!prompt.includes("%")) return prompt;
        const meanings = new Map([
          ["%p", standard],
          ["%n", character.name],
          ["%%", "%"],
        ]);
        return prompt.split(/(%[pn%])/).map((part) => meanings.get(part) ?? part);
      },
      { last: true },
    );

    addSet(ctx, stored);
  },
});
