export { spellViews } from "./views.ts";

declare module "runo/brains" {
  interface Nodes {
    "spells/cast": string | readonly string[];
  }
}
