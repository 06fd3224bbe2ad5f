import { defineService, type Path, type Problem } from "runo";

/** Something in the world that a player cannot do. Its `code` is such as `PROOF_KEY`. */
export interface ProofWarning extends Problem {
  zone: string;
  /** The value at fault in the zone's file, such as `["rooms", "cellar"]`. */
  path: Path;
}

/** Walks the world as a new player could. */
export interface Proof {
  /**
   * The warnings for all zones in force. The walk gives way to players every few milliseconds, and
   * its result is kept until a zone or a plugin changes.
   */
  warnings(): Promise<readonly ProofWarning[]>;
}

export const Proof = defineService<Proof>("proof/Proof");
