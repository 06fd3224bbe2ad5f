import { createContext, type ComponentChildren } from "preact";
import type { Complaint, Path, Schema } from "../../wire.ts";

/** The mistakes that the game found at the last try to save. */
export const FormComplaints = createContext<readonly Complaint[]>([]);

export interface FieldProps {
  schema: Schema;
  value: unknown;
  onChange: (value: unknown) => void;
  /** From the top of the file. */
  path: Path;
  label: string;
  /** The label is for screen readers only, as in a row of a list. */
  isBare?: boolean;
  /** Buttons that stand beside the field. */
  tools?: ComponentChildren;
}

/** What a control needs to be labelled and described by its frame. */
export interface Wiring {
  id: string;
  "aria-invalid": boolean;
  "aria-describedby": string;
}
