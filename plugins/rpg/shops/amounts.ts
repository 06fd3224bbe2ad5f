/** A whole number from 1 to `most`, in plain digits. */
export function readAmount(typed: string, most: number): number | undefined {
  const amount = /^\d+$/.test(typed) ? Number(typed) : 0;
  return amount >= 1 && amount <= most ? amount : undefined;
}

/**
 * Parts `3 loaves` into an amount as typed and the rest. Anything like a number counts, so that
 * `-1`, `0.5` and `1e9` are refused as amounts instead of being searched for; `2.loaf` is a name.
 */
export function splitAmount(words: string): { typed: string | undefined; name: string } {
  const [, typed, name = words] =
    /^([-+]?[.,]?\d[\d.,/]*(?:e[-+]?\d+)?)\s+(\S.*)$/is.exec(words) ?? [];
  return { typed, name };
}
