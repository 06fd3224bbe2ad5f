import { defineViews, markup, type Text } from "runo";
import { nameOf, type Character } from "runo/characters";
import type { Posture } from "./types.ts";

/** What is done, after "you" and after a name. */
function deed(from: Posture, to: Posture): [string, string] {
  if (to === "sleeping") return ["lie down and sleep", "lies down and sleeps"];
  if (from === "sleeping")
    return to === "resting"
      ? ["wake and sit up", "wakes and sits up"]
      : ["wake and get up", "wakes and gets up"];
  return to === "resting" ? ["sit down and rest", "sits down and rests"] : ["get up", "gets up"];
}

export const restingViews = defineViews("resting", {
  youChange: (from: Posture, to: Posture): Text => `You ${deed(from, to)[0]}.`,
  changes: (who: Character, from: Posture, to: Posture) =>
    markup`${nameOf(who, true)} ${deed(from, to)[1]}.`,
  pose: (who: Character, posture: Posture) => markup`${nameOf(who, true)} is ${posture} here.`,
  already: (posture: Posture): Text => `You are already ${posture}.`,
  notInFight: (): Text => "Not in the middle of a fight!",
  asleep: () => markup`You are asleep. Type "<command command="wake">wake</command>" first.`,
  notAsleep: (who: Character) => markup`${nameOf(who, true)} is not asleep.`,
  wokenBy: (who: Character) => markup`${nameOf(who, true)} has woken you.`,
});
