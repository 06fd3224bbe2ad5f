import { capitalise, oneLine, z, type Text } from "runo";
import { nameOf, type Character } from "runo/characters";

export const PRONOUNS = {
  they: { object: "them", possessive: "their" },
  she: { object: "her", possessive: "her" },
  he: { object: "him", possessive: "his" },
  it: { object: "it", possessive: "its" },
};
export type Pronoun = keyof typeof PRONOUNS;
export type PronounForm = "subject" | "object" | "possessive";

const FORMS: Record<string, PronounForm> = { e: "subject", m: "object", s: "possessive" };

/** Someone that a line speaks of. */
interface Party {
  character: Pick<Character, "name" | "kind">;
  /** Empty if the name is to be used. */
  pronoun: (form: PronounForm) => string;
}

const CODE = /(\$.?)/su;

const line = (codes: string) =>
  z
    .string()
    .transform((written) => oneLine(written).trim())
    .superRefine((written, check) => {
      const known = [...codes, "$"].map((code) => `$${code}`);
      const odd = written.split(CODE).find((part, at) => at % 2 === 1 && !known.includes(part));
      if (odd)
        check.addIssue({
          code: "custom",
          message: `"${odd}" means nothing in this line. It can have ${known.join(" ")}`,
        });
    })
    .optional();

const ofActor = line("nems");
const ofBoth = line("nemsNEMS");

const social = z
  .object({
    alone: z
      .object({ actor: ofActor, others: ofActor })
      .optional()
      .describe("Typed by itself. In a line, $n is who does it."),
    target: z
      .object({ actor: ofBoth, target: ofBoth, others: ofBoth })
      .optional()
      .describe("Aimed at someone, who is $N."),
    self: z.object({ actor: ofBoth, others: ofBoth }).optional().describe("Aimed at oneself."),
    missing: ofActor.describe("Aimed at someone who is not there."),
  })
  .refine(({ alone, target, self }) => alone ?? target ?? self, {
    message: 'a social needs "alone", "target" or "self"',
  });

export type Wording = z.output<typeof social>;

/** The value of a `socials` key, in a data file or a zone file. `false` removes an earlier social. */
export const socialsSchema = z
  .record(z.string(), z.union([z.literal(false), social]))
  .superRefine((socials, check) => {
    for (const name of Object.keys(socials)) {
      if (/^[\p{Ll}\p{Lo}][\p{Ll}\p{Lo}\p{M}\p{N}_-]*$/u.test(name)) continue;
      const message = "a social's name is one word, of small letters, digits and hyphens";
      check.addIssue({ code: "custom", path: [name], message });
    }
  });

export type Socials = z.output<typeof socialsSchema>;

/** Fills in a line's codes. Names are put in afterwards, so a `$` in one is just a `$`. */
export function fill(written: string, actor: Party, target: Party = actor): Text {
  let starts = true;
  return written.split(CODE).map((part, at): Text => {
    const capital = starts;
    if (part) starts = /[.!?]\s+$/.test(part);
    if (at % 2 === 0) return part;
    const code = part.slice(1);
    if (code === "$") return code;
    const { character, pronoun } = code === code.toLowerCase() ? actor : target;
    const form = FORMS[code.toLowerCase()];
    const word = form && pronoun(form);
    if (!word) return nameOf(character, capital);
    return capital ? capitalise(word) : word;
  });
}
