export const count = (value: number): string => Math.round(value).toLocaleString("en");

/** To three figures, or whole if it is larger. */
export const figure = (value: number): string =>
  value >= 100 ? count(value) : Number(value.toPrecision(3)).toLocaleString("en");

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
