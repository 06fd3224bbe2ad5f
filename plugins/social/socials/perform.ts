import { checkText, plain, type Context, type Text } from "runo";
import { Channels, MaySpeak } from "runo/channels";
import { Characters, type Character } from "runo/characters";
import {
  Actions,
  Commands,
  defineCommand,
  Language,
  Names,
  type Command,
  type PlayerConn,
} from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Social } from "./api.ts";
import { socialViews } from "./views.ts";
import { fill, PRONOUNS, type Pronoun, type PronounForm, type Wording } from "./wording.ts";

/** Words that may stand between a social and its target. */
const LINKS = ["at", "to", "with", "beside", "up", "down"];

export function addSocials(ctx: Context, socials: () => ReadonlyMap<string, Wording>): void {
  const names = ctx.use(Names);
  const characters = ctx.use(Characters);
  const commands = ctx.use(Commands);
  const actions = ctx.use(Actions);
  const rooms = ctx.use(Rooms);
  const channels = ctx.maybe(Channels);
  const views = ctx.use(Views).of(socialViews);
  const pronouns = characters.part("pronouns", (): { subject: Pronoun } => ({ subject: "they" }));
  const party = (character: Character) => ({
    character,
    pronoun: (form: PronounForm) => plain(views.pronoun(pronouns.read(character).subject, form)),
  });

  function perform(actor: Character, name: string, id: string | undefined): Text | undefined {
    const { room = "" } = actor;
    const wording = socials().get(name);
    const target = id === undefined ? undefined : characters.get(id);
    if (!wording) return views.unknown(name);
    if (id !== undefined && target?.room !== room) return views.gone();
    const other = target === actor ? undefined : target;
    const lines: Wording["target"] = other
      ? wording.target
      : ((target && wording.self) ?? wording.alone);
    if (!lines) return other ? views.takesNoTarget(name) : views.needsTarget(name);
    const refusal = ctx.ask(MaySpeak, { speaker: actor, channel: "social" }, checkText);
    if (refusal !== undefined) return refusal;

    const output = (line: string | undefined) =>
      line ? { text: views.line(fill(line, party(actor), party(target ?? actor))) } : undefined;
    const telling = {
      actor: output(lines.actor),
      target: output(lines.target),
      others: output(lines.others),
      except: channels?.ignoring(actor.id),
    };
    const text = plain((telling.others ?? telling.target)?.text ?? "");
    rooms.announce({ room, topic: "social", actor, target: other, data: { name, text } }, telling);
    return undefined;
  }
  actions.add(Social, { run: (actor, { name, target }) => perform(actor, name, target) });

  function run(conn: PlayerConn, name: string, words: string | undefined): unknown {
    const { character } = conn;
    if (words === undefined) return actions.perform(character, Social, { name });
    const [target] = names.character(character, rooms.occupants(character.room ?? ""), words).found;
    if (target) return actions.perform(character, Social, { name, target: target.id });
    const missing = socials().get(name)?.missing;
    return conn.print(missing ? fill(missing, party(character)) : views.nobody(words));
  }

  const commandFor = ([name, wording]: [string, Wording]): Command => ({
    ...defineCommand({
      pattern: "social [who:text]",
      help: "",
      category: "socials",
      run: (conn, { who }) => run(conn, name, who),
    }),
    pattern: `${name} (${LINKS.join("|")}) [who:text]`,
    get help() {
      return views.help(name, wording.target !== undefined);
    },
  });
  ctx.use(Language).declare({ words: LINKS, phrases: ["socials"] });
  const listed = new WeakMap<ReadonlyMap<string, Wording>, Command[]>();
  commands.addDynamic(() => {
    const current = socials();
    const list = listed.get(current) ?? [...current].map(commandFor);
    listed.set(current, list);
    return list;
  });

  const category = "talking";
  commands.add({
    pattern: "socials [social] [who:text]",
    aliases: ["social"],
    help: "List the socials, or perform one whose word is also a command.",
    category,
    run: (conn, { social, who }) =>
      social === undefined
        ? conn.page(views.list([...socials().keys()].sort()))
        : run(conn, social.toLowerCase(), who),
  });

  const show = (conn: PlayerConn) => {
    const { subject } = pronouns.read(conn.character);
    conn.print(views.pronouns(subject, PRONOUNS[subject].object));
  };
  commands.add({ pattern: "pronouns", help: "See what socials call you.", category, run: show });
  for (const subject of ["they", "she", "he", "it"] as const) {
    const { object } = PRONOUNS[subject];
    commands.add({
      pattern: `pronouns ${subject}|${subject}/${object}`,
      help: `Be called ${subject} and ${object}.`,
      category,
      run(conn) {
        pronouns.edit(conn.character).subject = subject;
        show(conn);
      },
    });
  }
}
