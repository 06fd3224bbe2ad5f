import { defineViews, join, lines, markup, span, table, type Text } from "runo";

/** One setting, as a player has it. */
export interface Shown {
  name: string;
  /** What is in force. */
  value: string;
  /** False if it is the client's or the game's own. */
  chosen: boolean;
  choices: string;
  help: string;
}

const valueOf = ({ value, chosen }: Shown): Text => [value, chosen ? "" : span("dim", " (auto)")];
const link = (name: string) => span("command", name, { command: `set ${name}` });
const quoted = (name: string): Text => ['"', link(name), '"'];

export const settingViews = defineViews("settings", {
  all: (settings: readonly Shown[]) =>
    lines(
      table(
        settings.map((each) => [link(each.name), valueOf(each), each.choices]),
        ["Setting", "Now", "Choices"],
      ),
      span("hint", 'Change one with "set width 100". "set width auto" undoes that.'),
    ),
  one: (setting: Shown) =>
    lines(
      markup`Your ${setting.name} setting is ${valueOf(setting)}.`,
      setting.help,
      markup`Choices: ${setting.choices}, or auto.`,
    ),
  changed: (setting: Shown) => markup`Your ${setting.name} setting is now ${valueOf(setting)}.`,
  unknown: (meant: string | undefined, names: readonly string[]) =>
    meant
      ? markup`There is no such setting. Did you mean ${quoted(meant)}?`
      : markup`There is no such setting. There are ${join(names.map(quoted), ", ", " and ")}.`,
  badValue: ({ name, choices }: Shown) => markup`Your ${name} setting can be ${choices}, or auto.`,
});
