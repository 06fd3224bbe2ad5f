import type { Text } from "runo";

/** A page of help that is not about one command. */
export interface Topic {
  name: string;
  body: Text;
  /** Other words that lead to it. */
  keywords?: readonly string[] | undefined;
  /** Hides it from anyone without this role. */
  role?: string | undefined;
}
