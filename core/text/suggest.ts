/** The candidate that `word` is most likely a slip for, if one is within `slips` edits. */
export function suggest(
  word: string,
  candidates: Iterable<string>,
  slips = word.length > 5 ? 2 : 1,
): string | undefined {
  let best: string | undefined;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > slips) continue;
    const distance = edits(word.toLowerCase(), candidate.toLowerCase());
    if (distance > slips) continue;
    best = candidate;
    slips = distance - 1;
  }
  return best;
}

/** `Did you mean "port"?`, if there is a likely candidate. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const meant = suggest(word, candidates);
  return meant === undefined ? undefined : `Did you mean "${meant}"?`;
}

/** Counts insertions, deletions, replacements and swaps of neighbours. */
function edits(a: string, b: string): number {
  const columns = b.length + 1;
  const costs: number[] = [];
  const cost = (i: number, j: number) => costs[i * columns + j] ?? Infinity;
  for (let i = 0; i <= a.length; i++) {
    for (let j = 0; j <= b.length; j++) {
      if (i === 0 || j === 0) {
        costs.push(i + j);
        continue;
      }
      const swap =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
          ? cost(i - 2, j - 2) + 1
          : Infinity;
      const replace = cost(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      costs.push(Math.min(cost(i - 1, j) + 1, cost(i, j - 1) + 1, replace, swap));
    }
  }
  return cost(a.length, b.length);
}
