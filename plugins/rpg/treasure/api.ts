export { treasureViews } from "./views.ts";

declare module "runo/brains" {
  interface Nodes {
    "treasure/steal": number;
    "treasure/scavenge": true;
    "treasure/devour": true;
  }
}
