/** How many arguments a usage such as `grant <name> [role]` needs, and how many it takes. */
export function argumentsOf(usage) {
  const slots = usage.match(/<[^>]+>|\[[^\]]+\]/g) ?? [];
  const needed = slots.filter((slot) => slot.startsWith("<")).length;
  return [`needs<=${needed}`, `takes>=${usage.includes("...") ? Infinity : slots.length}`];
}

/** A bound is written as what must stay true of it: `min<=1` holds while the minimum is 1 or less. */
const BOUND = /^(\w+)(<=|>=)(.+)$/;

/** Whether today's traits of a name allow all that a released trait did. */
function holds(trait, traits) {
  if (traits.includes(trait) || traits.includes("any") || trait === "required") return true;
  if (trait === "integer") return traits.includes("number");
  if (trait.startsWith("=")) return traits.includes(typeof JSON.parse(trait.slice(1)));
  const [, name, sign, limit] = BOUND.exec(trait) ?? [];
  if (!name) return false;
  const now = traits.map((each) => BOUND.exec(each)).find((match) => match?.[1] === name)?.[3];
  return now === undefined || (sign === "<=" ? +now <= +limit : +now >= +limit);
}

/** A game may have switched off whatever a plugin did not need, so its needs may only shrink. */
const newNeeds = (released, today) =>
  Object.entries(released).flatMap(([plugin, needs]) =>
    (today[plugin] ?? [])
      // A service that has gained a second provider is listed as `provider/Service`.
      .filter((need) => !needs.includes(need) && !needs.includes(need.split("/")[0]))
      .map((need) => `needs: ${plugin} no longer starts without ${need}`),
  );

/** Every way in which today's surface offers less than the released one. */
export function compareSurfaces(released, today) {
  return Object.entries(released).flatMap(([section, names]) => {
    const now = today[section] ?? {};
    if (section === "needs") return newNeeds(names, now);
    const lost = Object.entries(names).flatMap(([name, traits]) => {
      if (!now[name]) return `${name} is gone`;
      const missing = traits.filter((trait) => !holds(trait, now[name]));
      return missing.length > 0
        ? `${name} had ${missing.join(" ")}, has ${now[name].join(" ")}`
        : [];
    });
    const demanded = Object.keys(now).filter((name) => {
      const parent = name.replace(/(^|\.)[^.]*$/, "");
      return (
        now[name].includes("required") &&
        !names[name]?.includes("required") &&
        (parent === "" || names[parent]?.includes("object"))
      );
    });
    return [...lost, ...demanded.map((name) => `${name} is now required`)].map(
      (problem) => `${section}: ${problem}`,
    );
  });
}
