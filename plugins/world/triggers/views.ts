import { defineViews, markup, span, type Text } from "runo";
import { theItem, type Item } from "runo/items";

/** A room has no name to speak under, so it is a voice. */
const speaker = (item: Item | undefined): Text => (item ? theItem(item, true) : "A voice");

export const triggerViews = defineViews("triggers", {
  says: (item: Item | undefined, text: string): Text =>
    span("speech", markup`${speaker(item)} says, "${text}"`),
  tells: (item: Item | undefined, text: string): Text =>
    span("tell", markup`${speaker(item)} tells you, "${text}"`),
  emotes: (item: Item | undefined, text: string): Text =>
    span("emote", markup`${item ? theItem(item, true) : "Something"} ${text}`),
  roomHasNoBrain: (): Text => "This room has no behaviour tree.",
  itemHasNoBrain: (item: Item): Text => markup`${theItem(item, true)} has no behaviour tree.`,
});
