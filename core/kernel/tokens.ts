declare const carries: unique symbol;
declare const released: unique symbol;

/** Names a service. It is a plain string at run time, so it means the same after a reload. */
export type Service<T> = string & { readonly [carries]: { service: T } };

/**
 * A service that has gained the optional members `Added` since its release. `ctx.use` gives them as
 * present, which they are in the shipped provider, and a provider that lacks them still type-checks.
 */
export type GrownService<T, Added extends keyof T> = Service<T & Required<Pick<T, Added>>> & {
  readonly [released]: T;
};

/** Names an event and types its payload. */
export type GameEvent<Payload> = string & {
  readonly [carries]: { event: (payload: Payload) => Payload };
};

/** Names a question that any listener can refuse by returning a reason. */
export type Veto<Payload, Reason> = string & {
  readonly [carries]: { veto: (payload: Payload, reason: Reason) => [Payload, Reason] };
};

/**
 * Declares a service as `plugin/Name`. The first part names the usual provider, which errors
 * suggest and the test kit starts; any plugin may provide it instead.
 */
export const defineService = <T>(name: string) => name as Service<T>;

/** Declares an event, by convention as `plugin/what-happened`. */
export const defineEvent = <Payload = void>(name: string) => name as GameEvent<Payload>;

/** Declares a veto, by convention as `plugin/may-do`. */
export const defineVeto = <Payload, Reason = string>(name: string) => name as Veto<Payload, Reason>;

/** Splits a service token into its name and its usual provider. */
export function describeService(token: string): { name: string; plugin: string | undefined } {
  const slash = token.lastIndexOf("/");
  return { name: token.slice(slash + 1), plugin: slash > 0 ? token.slice(0, slash) : undefined };
}
