const LONGEST = 32;

/** A few words of a name in small ASCII letters, safe as an id and as a file's name. May be empty. */
export function slug(name: string): string {
  const words = name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, "")
    .replace(/^(?:an?|the|some) +(?=\w)/, "")
    .match(/[a-z0-9]+/g);
  const whole = words?.join("-") ?? "";
  if (whole.length <= LONGEST) return whole;
  return whole
    .slice(0, LONGEST + 1)
    .replace(/-[^-]*$/, "")
    .replace(/(?:-(?:an?|the|of|to|in|on|and|with))+$/, "");
}

/** `temple-square-3005`: readable, and still found by the old number. */
export const numbered = (name: string, number: string): string =>
  slug(name) ? `${slug(name)}-${number}` : number;

/** A name as it stands inside a sentence. */
export const inSentence = (name: string): string =>
  name.replace(/^(?:An?|The|Some) /, (article) => article.toLowerCase());
