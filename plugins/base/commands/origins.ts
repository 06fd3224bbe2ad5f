import { OriginsAsked, type Context, type Origin, type Owned, type Registry } from "runo";
import { Characters } from "runo/characters";
import { CommandRan, MayAct, MayCommand, type Action } from "./api.ts";
import type { Interpreter } from "./interpreter.ts";
import type { Form, Vocabulary } from "./vocabulary.ts";

/* eslint-disable @typescript-eslint/unbound-method -- the functions here are located, and never called */

const MOST_PLAYERS = 20;

const originOf =
  (role: string, note?: string) =>
  ({ owner, value }: Owned<object>): Origin => ({ role, plugin: owner.name, code: value, note });

const originOfForm =
  (role: string) =>
  ({ owner, command, pattern }: Form): Origin => ({
    role,
    plugin: owner.name,
    code: command.run,
    note: pattern.usage,
  });

/** Tells `runo ctl which` who has a hand in a command, in the order in which a line meets them. */
export function answerOrigins(
  ctx: Context,
  vocabulary: Vocabulary,
  { expanders, interceptors }: Interpreter,
): void {
  /** Such commands depend on who and where the player is, so it looks through a few players' eyes. */
  function dynamicForms(word: string): readonly Form[] {
    for (const player of [...ctx.use(Characters).players()].slice(-MOST_PLAYERS)) {
      const forms = vocabulary.dynamicFormsOf(word, player, word);
      if (forms.length > 0) return forms;
    }
    return [];
  }

  ctx.on(OriginsAsked, ({ name, isWanted, listenersOf, add }) => {
    const onEvery = (event: string) => listenersOf(event).map((each) => ({ ...each, note: event }));
    const fixed = [...vocabulary.fixed].flatMap(([word, forms]) => (isWanted(word) ? [forms] : []));
    for (const forms of fixed.length > 0 ? fixed : [dynamicForms(name.toLowerCase())]) {
      const word = forms[0]?.pattern.word;
      if (word === undefined) continue;
      const wrappers = new Set(forms.flatMap((form) => vocabulary.wrappersOf(form).toReversed()));
      add(`command ${word}`, [
        ...expanders.all.map(originOf("may expand", "every line")),
        ...interceptors.all.map(originOf("may take", "every line")),
        ...onEvery(MayCommand),
        ...[...wrappers].map(originOf("wraps")),
        ...forms.map(originOfForm("provides")),
        ...vocabulary.replacedFormsOf(word).map(originOfForm("is replaced")),
        ...onEvery(CommandRan),
      ]);
    }
  });
}

/** The same for an action. */
export function answerActionOrigins(
  ctx: Context,
  actions: Registry<Action<unknown>>,
  wrappers: Registry<object>,
): void {
  ctx.on(OriginsAsked, ({ isWanted, listenersOf, add }) => {
    for (const name of [...actions.named.keys()].filter(isWanted)) {
      const latestFirst = <T>({ all }: Registry<T>) =>
        all.filter((each) => each.name === name).reverse();
      add(`action ${name}`, [
        ...listenersOf(MayAct).map((each) => ({ ...each, note: MayAct })),
        ...latestFirst(wrappers).map(originOf("wraps")),
        ...latestFirst(actions).map(({ owner, value }, at) => ({
          role: at === 0 ? "provides" : "is replaced",
          plugin: owner.name,
          code: value.run,
        })),
      ]);
    }
  });
}
