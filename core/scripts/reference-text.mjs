// Turns TypeDoc's model of a module into Markdown. An export is shown as its declaration, which takes
// less than half the lines that a heading and tables for every member would.
import { Comment, ReflectionKind, TypeContext } from "typedoc";

/** An object type or a union that is longer than this gets a line for each member. */
const LONGEST_INLINE = 80;

function proseOf({ comment }) {
  if (!comment) return "";
  const tags = comment.blockTags.map(
    ({ tag, name, content }) =>
      `${tag} ${name ? `${name} ` : ""}${Comment.combineDisplayParts(content)}`,
  );
  return [Comment.combineDisplayParts(comment.summary), ...tags].filter(Boolean).join("\n\n");
}

const indent = (text) => text.replace(/^(?=.)/gm, "  ");
const block = (members) => (members.length > 0 ? `{\n${indent(members.join("\n"))}\n}` : "{}");

function commented(reflection, code) {
  const prose = proseOf(reflection);
  if (!prose) return code;
  return prose.includes("\n")
    ? `/**\n${prose.replace(/^/gm, " * ")}\n */\n${code}`
    : `/** ${prose} */\n${code}`;
}

function typeText(type, context = TypeContext.none) {
  // A schema's type arguments fill lines, and the guides list its keys.
  if (type.type === "reference" && /^\$?Zod(?!Type$)/.test(type.name)) return type.name;
  if (type.type === "array" && type.elementType.type === "reflection")
    return `${typeText(type.elementType, TypeContext.arrayElement)}[]`;
  if (type.type === "typeOperator")
    return `${type.operator} ${typeText(type.target, TypeContext.typeOperatorTarget)}`;
  if (type.type === "union" && context === TypeContext.none && `${type}`.length > LONGEST_INLINE)
    return `\n${indent(type.types.map((each) => `| ${typeText(each, TypeContext.unionElement)}`).join("\n"))}`;
  if (type.type === "reference" && type.typeArguments?.length)
    return `${type.name}<${type.typeArguments.map((each) => typeText(each)).join(", ")}>`;
  if (type.type === "intersection" && context === TypeContext.none)
    return type.types.map((each) => typeText(each, TypeContext.intersectionElement)).join(" & ");
  const inline = type.stringify(context);
  const { children, signatures } = type.declaration ?? {};
  if (signatures?.length === 1 && !children && context === TypeContext.none)
    return signatureText(signatures[0], " => ");
  return children && (inline.length > LONGEST_INLINE || children.some(proseOf))
    ? block(membersOf(type.declaration))
    : inline;
}

function genericsOf({ typeParameters = [] }) {
  const each = typeParameters.map(
    ({ name, type, default: usual }) =>
      name + (type ? ` extends ${type}` : "") + (usual ? ` = ${usual}` : ""),
  );
  return each.length > 0 ? `<${each.join(", ")}>` : "";
}

function signatureText(signature, arrow = ": ") {
  const parameters = (signature.parameters ?? []).map(({ name, flags, defaultValue, type }) => {
    const mark = flags.isOptional || defaultValue ? "?" : "";
    return `${flags.isRest ? "..." : ""}${name === "__namedParameters" ? "fields" : name}${mark}: ${typeText(type)}`;
  });
  const call = `(${parameters.join(", ")})`;
  return signature.kindOf(ReflectionKind.ConstructorSignature)
    ? call
    : genericsOf(signature) + call + arrow + typeText(signature.type);
}

function memberText(member) {
  const { name, flags, signatures, getSignature, setSignature } = member;
  const key = (/^[\w$]+$|^\[/.test(name) ? name : `"${name}"`) + (flags.isOptional ? "?" : "");
  if (signatures) return signatures.map((each) => commented(each, `${key}${signatureText(each)};`));
  const holder = getSignature ?? member;
  const readonly = flags.isReadonly || (getSignature && !setSignature) ? "readonly " : "";
  return commented(holder, `${readonly}${key}: ${typeText(holder.type)};`);
}

const membersOf = ({ signatures = [], indexSignatures = [], children = [] }) => [
  ...signatures.map((each) => commented(each, `${signatureText(each)};`)),
  ...indexSignatures.map((each) =>
    commented(each, `[key: ${each.parameters[0].type}]: ${typeText(each.type)};`),
  ),
  ...children.filter(({ flags }) => !flags.isInherited).flatMap(memberText),
];

function declarationOf(export_) {
  const { name, signatures, type, extendedTypes } = export_;
  const head = name + genericsOf(export_);
  if (export_.kindOf(ReflectionKind.Function))
    return signatures.map((each) => `function ${name}${signatureText(each)};`).join("\n");
  if (export_.kindOf(ReflectionKind.Variable)) return `const ${name}: ${typeText(type)};`;
  if (export_.kindOf(ReflectionKind.TypeAlias))
    return `type ${head} = ${type ? typeText(type) : block(membersOf(export_))};`;
  const word = export_.kindOf(ReflectionKind.Class) ? "class" : "interface";
  const bases = extendedTypes ? ` extends ${extendedTypes.join(", ")}` : "";
  return `${word} ${head}${bases} ${block(membersOf(export_))}`;
}

/** A section for each exported name. A service's token and its interface share one. */
export function exportsText({ children = [] }) {
  const exports = children.map((each) => (each.isReference() ? each.getTargetReflection() : each));
  const names = [...new Set(exports.map(({ name }) => name))].sort(new Intl.Collator("en").compare);
  return names
    .flatMap((name) => {
      const all = exports.filter((each) => each.name === name);
      const prose = all.flatMap((each) => [each, ...(each.signatures ?? [])]).map(proseOf);
      const code = all.map(declarationOf).join("\n");
      return [`## ${name}`, ...new Set(prose.filter(Boolean)), `\`\`\`ts\n${code}\n\`\`\``];
    })
    .join("\n\n")
    .replace(/ +$/gm, "");
}
