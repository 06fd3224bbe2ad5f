const isObject = (value) => typeof value === "object" && value !== null;

/** The paths of the values in `was` that `is` lacks. What has a newer version was migrated, and is passed over. */
function missing(was, is, path) {
  if (!isObject(was) || !isObject(is)) return was === is ? [] : [path];
  if (is.version > was.version) return [];
  return Object.keys(was).flatMap((key) => missing(was[key], is[key], `${path}.${key}`));
}

const documentsOf = (rows) =>
  new Map(
    rows.map(({ collection, key, version, json }) => [
      `${collection} ${key}`,
      { version, value: JSON.parse(json) },
    ]),
  );

/** Every value in the first rows of a database that is gone or different in the second. */
export function lostValues(before, after) {
  const now = documentsOf(after);
  return [...documentsOf(before)].flatMap(([name, was]) => missing(was, now.get(name), name));
}
