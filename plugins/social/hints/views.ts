import { defineViews, markup, span, type Text } from "runo";

/** In quotes, so that it stands out with no colour too. */
const link = (line: string) => markup`"<command command="${line}">${line}</command>"`;

export const hintViews = defineViews("hints", {
  hint: (text: Text): Text => span("hint", ["Hint: ", text]),
  status: (on: boolean) =>
    on
      ? markup`Hints are on. Type ${link("hints off")} to stop them.`
      : markup`Hints are off. Type ${link("hints on")} to get them.`,
  reset: (): Text => "Hints are on, and you will get each of them again.",

  welcome: () =>
    markup`Type a direction to walk, ${link("help")} for all commands, or ${link("hints off")} to stop these tips.`,
  company: () =>
    markup`Another player is here. Greet them with ${link("say hello")}, or ${link("'hello")} for short.`,
  door: (exit: string) =>
    markup`A door here is closed, but not locked. Try ${link(`open ${exit}`)}.`,
  features: () =>
    markup`Things in a description can be worth a closer look. Type "<command>look</command>" and a word from it.`,
  running: () =>
    markup`Directions can be short, like "<command>n</command>", and a route like "<command>run 3n2e</command>" is walked in one go.`,
});
