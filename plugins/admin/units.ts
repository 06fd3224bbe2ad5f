const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const rough = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

export const count = (value: number): string => whole.format(value);

/** To three figures, or whole if it is larger. */
export const figure = (value: number): string =>
  value >= 100 ? count(value) : rough.format(Math.round(value * 1000) / 1000);

export function bytes(value: number): string {
  const units = ["B", "kB", "MB", "GB", "TB"];
  const power = Math.max(
    0,
    units.findLastIndex((_, at) => value >= 1000 ** at),
  );
  return `${figure(value / 1000 ** power)}\u00a0${units[power]}`;
}

/** A length of time in its two largest units: `3 d 4 h`. */
export function span(ms: number): string {
  const seconds = Math.max(0, Math.floor(ms / 1000));
  const [minutes, hours, days] = [60, 3600, 86_400].map((unit) => Math.floor(seconds / unit));
  if (days && hours) return `${days} d ${hours % 24} h`;
  if (hours && minutes) return `${hours} h ${minutes % 60} min`;
  return minutes ? `${minutes} min` : `${seconds} s`;
}
