export { telnetViews } from "./views.ts";

/** The character sets that telnet speaks. */
export type Encoding = "utf-8" | "latin-1";

declare module "runo/sessions" {
  interface Display {
    encoding?: Encoding | undefined;
    /** False leaves prompts unmarked, for a client that shows GA as junk. */
    goAhead?: boolean | undefined;
    /** False stops the NOP that is sent to an idle client. */
    keepAlive?: boolean | undefined;
  }
}
