/** The type of each kind of argument. A plugin adds its own with `declare module "runo/commands"`. */
export interface BuiltInKinds {
  /** Exactly one word, or one quoted phrase. */
  word: string;
  int: number;
  /** The rest of the line as typed, or all of it up to the next literal. */
  text: string;
}

type Field<Kinds, Source extends string> = Source extends `${infer Name}:${infer Kind}`
  ? { [Key in Name]: Kind extends keyof Kinds ? Kinds[Kind] : unknown }
  : { [Key in Source]: string };

type Angled<Kinds, Source extends string> = Source extends `${string}<${infer Inside}>${infer Rest}`
  ? Field<Kinds, Inside> & Angled<Kinds, Rest>
  : unknown;

type Bracketed<Kinds, Source extends string> = Source extends `${string}<${string}`
  ? Angled<Kinds, Source>
  : Field<Kinds, Source>;

/** The arguments of a pattern, given the types of the kinds. */
export type Infer<
  Kinds,
  Pattern extends string,
> = Pattern extends `${infer Before}[${infer Inside}]${infer After}`
  ? Angled<Kinds, Before> & Partial<Bracketed<Kinds, Inside>> & Infer<Kinds, After>
  : Angled<Kinds, Pattern>;
