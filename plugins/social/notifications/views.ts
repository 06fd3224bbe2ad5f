import { defineViews, type Text } from "runo";

export const notificationViews = defineViews("notifications", {
  letter: (): Text => "A letter has come for you.",
});
