import { join } from "node:path";
import { root } from "../releases.mjs";
import { compareTypes } from "./compare-types.mjs";
import { recordTypes } from "./record-types.mjs";

const RUNO = `
  declare const carries: unique symbol;
  export type GameEvent<P> = string & { readonly [carries]: (payload: P) => P };
  export interface ViewSet<V> { readonly standard: V }`;

const shape = (members) => `export interface A { ${members} }`;
const fn = (signature) => `export declare function f${signature};`;
const event = (payload) => `export declare const E: import("runo").GameEvent<${payload}>;`;
const views = (members) => `export declare const views: import("runo").ViewSet<{ ${members} }>;`;
const klass = (members) => `export declare class Grows<T> { #private; ${members} }`;
const grown = (members) =>
  `export interface Grows { ${members} } export interface A { run(given: Grows): void }`;

/** Each case is a module as released, the same today, and what the guard must say. */
const BREAKS = {
  "a function that is gone": [fn("(): void"), "", /f: .*does not exist/],
  "a type that is gone": [shape("a: 1"), "", /no exported member 'A'/],
  "a new required parameter": [fn("(a: 1): void"), fn("(a: 1, b: 2): void"), /too few/],
  "a narrower parameter": [fn("(a: 1 | 2): void"), fn("(a: 1): void"), /not assignable/],
  "a wider result": [fn("(): string"), fn("(): string | undefined"), /'undefined'/],
  "a parameter that is gone": [fn("(a: 1, b?: 2): void"), fn("(a: 1): void"), /takes "b"/],
  "an option that is gone": [
    fn("<T>(a: T, options?: { b?: T; c?: 3 }): void"),
    fn("<T>(a: T, options?: { b?: T }): void"),
    /\(options\)\.c is gone/,
  ],
  "a new required member": [shape("a(): 1"), shape("a(): 1; b(): 2"), /'b' is missing/],
  "an optional member that is gone": [shape("a: 1; b?: 2"), shape("a: 1"), /A\.b is gone/],
  "a member that is now optional": [shape("a: 1"), shape("a?: 1"), /optional/],
  "a member that is now readonly": [shape("a: 1"), shape("readonly a: 1"), /readonly/],
  "a method that takes less": [shape("a(x: 1 | 2): 1"), shape("a(x: 1): 1"), /not assignable/],
  "a method that is handed more": [shape("a(x: 1): 1"), shape("a(x: 1 | 2): 1"), /not assignable/],
  "a lost overload": [shape("a(x: 1): 1; a(x: 2): 2"), shape("a(x: 1): 1"), /not assignable/],
  "a tighter constraint": [
    "export interface A<T> { a: T }",
    "export interface A<T extends string> { a: T }",
    /constraint/,
  ],
  "a lost default": ["export type A<T = 1> = T[];", "export type A<T> = T[];", /requires 1 type/],
  "a changed private helper": [
    `interface B { b: 1 } ${shape("a: B")}`,
    `interface B { b: 2 } ${shape("a: B")}`,
    /not assignable/,
  ],
  "a payload that needs more": [event("{ a: 1 }"), event("{ a: 1; b: 2 }"), /'b' is missing/],
  "a payload that lost an option": [event("{ a: 1; b?: 2 }"), event("{ a: 1 }"), /E\.b is gone/],
  "a view that is gone": [views("a: () => string"), views(""), /'a'/],
  "a view with wider facts": [views("a: (x: 1) => 1"), views("a: (x: 1 | 2) => 1"), /views\.a/],
  "a narrower constructor": [klass("constructor(a: 1 | 2);"), klass("constructor(a: 1);"), /'2'/],
  "a class that is now only a type": [
    klass(""),
    "declare class Grows<T> { #private; } export type { Grows };",
    /does not exist/,
  ],
  "a loss from a type that may grow": [grown("a: 1; b: 2"), grown("a: 1"), /'b' is missing/],
};

const ADDITIONS = {
  "a new export": [fn("(): void"), fn("(): void") + shape("a: 1")],
  "a new optional parameter": [shape("a(x: 1): 1"), shape("a(x: 1, y?: 2): 1")],
  "a new optional member": [shape("a<T>(x: T): T"), shape("a<T>(x: T): T; b?(): 2")],
  "a function that takes more": [fn("(a: 1): 1 | 2"), fn("(a: 1 | 2): 1")],
  "a new optional part of a payload": [event("{ a: 1 }"), event("{ a: 1; b?: 2 }")],
  "a new view": [views("a: () => string"), views("a: () => string; b: () => string")],
  "a new type parameter with a default": [shape("a: 1"), "export interface A<T = 1> { a: T }"],
  "a renamed private helper": [
    `interface B { b: 1 } ${shape("a: B")}`,
    `interface C { b: 1 } ${shape("a: C")}`,
  ],
  "a new private member of a class": [klass("a(): T;"), klass("a(): T; private b;")],
  "a new member of a type that may grow": [grown("a: 1"), grown("a: 1; b: 2")],
};

const cases = Object.entries({ ...BREAKS, ...ADDITIONS });
const moduleOf = (name) => `runo/case${cases.findIndex(([each]) => each === name)}`;

/** All the cases as one package, so that the compiler starts only twice. */
function version(at) {
  const sources = [
    ["runo", RUNO],
    ...cases.map(([name, texts]) => [moduleOf(name), `${texts[at]} export {};`]),
  ];
  const fileOf = (module) => join(root, "test", "release", `${module.replace("/", "-")}.d.ts`);
  return [
    new Map(sources.map(([module]) => [module, fileOf(module)])),
    new Map(sources.map(([module, text]) => [fileOf(module), text])),
  ];
}

let problems;
beforeAll(() => {
  const record = recordTypes(...version(0)).set("runo/lost", "export {};");
  const [modules, texts] = version(1);
  const mayGrow = [...modules.keys()].map((module) => `${module} Grows`);
  problems = compareTypes(record, modules, mayGrow, texts);
});
const problemsOf = (name) => problems.filter((each) => each.startsWith(`${moduleOf(name)} `));

test.each(Object.keys(BREAKS))("the guard refuses %s", (name) => {
  expect(problemsOf(name).join("\n")).toMatch(BREAKS[name][2]);
});

test.each(Object.keys(ADDITIONS))("the guard allows %s", (name) => {
  expect(problemsOf(name)).toEqual([]);
});

test("the guard refuses a module that is gone", () => {
  expect(problems).toContain("runo/lost: the module is gone");
});
