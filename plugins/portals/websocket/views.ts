import { defineViews, type Text } from "runo";

export const websocketViews = defineViews("websocket", {
  lineTooLong: (most: number): Text => `That line was over ${most} bytes long, and was not run.`,
});
