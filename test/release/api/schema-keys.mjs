const BOUNDS = {
  minimum: "min<=",
  maximum: "max>=",
  minLength: "minLength<=",
  maxLength: "maxLength>=",
  minItems: "minItems<=",
  maxItems: "maxItems>=",
};

/**
 * Flattens a JSON Schema to the path of each key, such as `rooms.*.name`, and what it takes: types,
 * single values such as `="open"`, and bounds. Keys below `except` are left out.
 */
export function schemaKeys(root, except) {
  const keys = {};
  function visit(schema, path, refs) {
    if (!schema || path === except) return;
    const traits = (keys[path] ??= new Set());
    if (schema.$ref) {
      const target = schema.$ref
        .split("/")
        .slice(1)
        .reduce((at, key) => at[key], root);
      // A key that holds its own kind is followed once.
      if (!refs.includes(schema.$ref)) visit(target, path, [...refs, schema.$ref]);
      return;
    }
    const cases = schema.anyOf ?? schema.oneOf ?? schema.allOf;
    if (cases) return cases.forEach((each) => visit(each, path, refs));

    const values = "const" in schema ? [schema.const] : schema.enum;
    if (values) for (const value of values) traits.add(`=${JSON.stringify(value)}`);
    else for (const type of [schema.type ?? "any"].flat()) traits.add(type);
    for (const [key, prefix] of Object.entries(BOUNDS))
      if (Math.abs(schema[key]) < Number.MAX_SAFE_INTEGER) traits.add(prefix + schema[key]);

    const below = (key) => (path ? `${path}.${key}` : key);
    for (const [key, value] of Object.entries(schema.properties ?? {})) {
      visit(value, below(key), refs);
      if (schema.required?.includes(key)) keys[below(key)].add("required");
    }
    visit(schema.additionalProperties, below("*"), refs);
    for (const item of [schema.items ?? []].flat()) visit(item, `${path}[]`, refs);
  }
  visit(root, "", []);
  delete keys[""];
  return Object.fromEntries(Object.entries(keys).map(([path, traits]) => [path, [...traits]]));
}
