/* What the server and the browser send each other. */

export type Path = readonly string[];
export type Data = Readonly<Record<string, unknown>>;

/** The part of JSON Schema that zod writes. */
export interface Schema {
  type?: string | string[];
  description?: string;
  default?: unknown;
  const?: unknown;
  enum?: unknown[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  $ref?: string;
  allOf?: Schema[];
  definitions?: Record<string, Schema>;
  properties?: Record<string, Schema>;
  required?: string[];
  propertyNames?: Schema;
  additionalProperties?: Schema | boolean;
  items?: Schema | Schema[];
  minimum?: number;
  pattern?: string;
  /** The table that it names a record of; "" if that is not known. */
  "x-reference"?: string;
  "x-markup"?: boolean;
}

export interface Edit {
  zone: string;
  path: Path;
  value?: unknown;
  expected: { value?: unknown };
}

/** A reason for a refusal, or a warning. */
export interface Complaint {
  code: string;
  message: string;
  zone?: string | undefined;
  path?: Path | undefined;
  /** The file and line. */
  place?: string | undefined;
}

export interface ZoneSummary {
  id: string;
  name: string;
  isDraft: boolean;
  counts: Record<string, number>;
  /** Why this builder may not change it. */
  refusal: string | undefined;
}

export interface NodeType {
  name: string;
  kind: string;
  args: Schema | undefined;
}

export interface Overview {
  schema: Schema;
  tables: string[];
  zones: ZoneSummary[];
  nodes: NodeType[];
  has: { history: boolean; help: boolean; skills: boolean; socials: boolean };
}

export interface ZoneState {
  revision: string;
  /** Absent if the browser has this revision already. */
  data?: Data | undefined;
  refusal: string | undefined;
}

/** A record that a search found, or that uses another. */
export interface Hit {
  zone: string;
  path: Path;
  name: string;
  excerpt?: string;
  /** For a use: the edit that would remove it, where that is plain. */
  removal?: Edit | undefined;
}

export interface PlayState {
  isOn: boolean;
  room: string | undefined;
  /** The number of the next line. */
  next: number;
  lines: unknown[];
}

export interface HelpState {
  isEditable: boolean;
  topics: { file: string; text: string }[];
}

export interface SkillState {
  isEditable: boolean;
  schema: Schema;
  data: Data;
}
