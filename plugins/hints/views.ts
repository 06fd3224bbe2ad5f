import { defineViews, markup, span, type Text } from "runo";

export const hintViews = defineViews("hints", {
  hint: (text: Text): Text => span("hint", ["Hint: ", text]),
  status: (on: boolean) =>
    on
      ? markup`Hints are on. Type <command command="hints off">hints off</command> to stop them.`
      : markup`Hints are off. Type <command command="hints on">hints on</command> to get them.`,
  reset: (): Text => "Hints are on, and you will get each of them again.",

  welcome: () =>
    markup`Type a direction to walk, and <command command="help">help</command> for all commands. <command command="hints off">hints off</command> stops these tips.`,
  company: () =>
    markup`You have company. Greet them with <command>say hello</command>, or <command>'hello</command> for short.`,
  door: () =>
    markup`A closed door may not be locked. Try <command>open</command> and its direction.`,
  features: () =>
    markup`Things in a description can be worth a closer look. Try <command>look</command> and a word from it.`,
  running: () =>
    markup`Directions can be short, like <command>n</command>, and <command>run 3n2e</command> walks a whole route.`,
});
