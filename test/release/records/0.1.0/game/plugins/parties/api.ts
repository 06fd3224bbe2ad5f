import { defineService } from "runo";

export interface Parties {
  cake(): string;
}
export const Parties = defineService<Parties>("parties/Parties");
