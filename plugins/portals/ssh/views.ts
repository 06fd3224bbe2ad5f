import { defineViews } from "runo";

export const sshViews = defineViews("ssh", {
  portClosing: () => "This port is closing. Please connect again.",
  lineTooLong: (most: number) => `That line was ignored: it has more than ${most} characters.`,
});
