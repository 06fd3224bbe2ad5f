import { defineService } from "runo";
import type { Author } from "runo/builder";
import type { Reference } from "runo/world";

/** Finds and changes the references to a record. `table` is such as `items`, and `id` is whole. The table `zones` stands for zones themselves. */
export interface Renames {
  /** The places, in every zone, that name the record. */
  uses(table: string, id: string): Promise<Reference[]>;
  /** Gives a record the id `to` within its zone, and updates its uses. It rejects, changing nothing, with a `RunoError`. */
  rename(author: Author, table: string, id: string, to: string): Promise<void>;
}

export const Renames = defineService<Renames>("renames/Renames");
