import { capitalise, inject, plain, PluginContext, replaceMentions, singleton } from "runo";
import type { Context, Mention, Text } from "runo";
import type { Character } from "./api.ts";
import { Sessions, Views, type Output, type SendOptions, type Session } from "runo/sessions";
import { PerceptionRules } from "./perception.ts";
import { rosterOf } from "./roster.ts";
import { characterViews } from "./views.ts";

/** One output, what it mentions, and the forms that it has been given, by the names in them. */
interface Message {
  output: Output;
  mentions: Mention[];
  forms: Map<string, Output>;
}

/** Gives each reader of an output their own names for what it mentions. With no rule in force it is not even called. */
@singleton()
export class OutputRenamer {
  readonly #roster;
  readonly #views;
  #last: Message | undefined;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(PerceptionRules) private readonly rules: PerceptionRules,
    @inject(Sessions) sessions: Sessions,
    @inject(Views) views: Views,
  ) {
    this.#roster = rosterOf(ctx);
    this.#views = views.of(characterViews);
    let stop: (() => void) | undefined;
    rules.onInForce = (isInForce) => {
      stop?.();
      stop = isInForce
        ? sessions.addFilter?.((output, session, options) => this.#rename(output, session, options))
        : undefined;
    };
  }

  /** The result mentions nothing, so it reads the same whatever changes later. */
  named(viewer: Character, text: Text): Text {
    return replaceMentions(text, (found) => found.render(this.#nameOf(viewer, found)));
  }

  #nameOf(viewer: Character, { kind, subject }: Mention): string {
    return this.rules.nameFor(viewer, kind, subject) ?? plain(this.#views.unperceived(kind));
  }

  /** Readers who use the same names get the same object, which a portal then renders once. */
  #rename(output: Output, session: Session, options?: SendOptions): Output {
    if (options?.isClear) return output;
    const viewer = this.#roster.players.get(session.character ?? "");
    if (!viewer || output.text === undefined || this.rules.isClear(viewer)) return output;
    const { mentions, forms } = this.#messageOf(output);
    const names = mentions.map((found) => this.#nameOf(viewer, found));
    if (mentions.every(({ subject }, at) => subject.name === names[at])) return output;
    const key = names.join("\n");
    const form = forms.get(key) ?? renamed(output, mentions, names);
    forms.set(key, form);
    return form;
  }

  #messageOf(output: Output): Message {
    if (this.#last?.output === output) return this.#last;
    const mentions: Mention[] = [];
    replaceMentions(output.text ?? "", (found) => void mentions.push(found));
    return (this.#last = { output, mentions, forms: new Map() });
  }
}

/** Data that goes with a sentence often repeats it, or one of its names, so those follow. */
function renamed({ text = "", data }: Output, mentions: Mention[], names: string[]): Output {
  const swaps = new Map<unknown, string>();
  const shown = replaceMentions(text, (found) => {
    const { subject } = found;
    const name = names[mentions.indexOf(found)] ?? subject.name;
    if (name === subject.name) return undefined;
    if ("id" in subject) swaps.set(subject.id, name);
    swaps.set(subject.name, name).set(capitalise(subject.name), capitalise(name));
    return found.render(name);
  });
  if (data?.value === undefined) return { text: shown, data };
  swaps.set(plain(text), plain(shown));
  const json = JSON.stringify(data.value, (_, value: unknown) => swaps.get(value) ?? value);
  return { text: shown, data: { name: data.name, value: JSON.parse(json) } };
}
