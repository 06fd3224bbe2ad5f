/**
 * The released types that may gain required members, each with the reason why no plugin makes one.
 * A service that a plugin provides never belongs here: anybody may write another provider.
 */
export const MAY_GROW = {
  "runo Context": "the kernel makes it",
  "runo Engine": "the host provides it, and no plugin can",
  "runo GameInfo": "the kernel makes it, as ctx.game",
  "runo PluginInfo": "only Engine returns it",
  "runo Timer": "only ctx.timer returns it",
  "runo Registry": "a class",
  "runo RunoError": "a class",
  "runo/testing TestGame": "only startGame returns it",
  "runo/testing TestPlayer": "only TestGame returns it",
  "runo/sessions Conn": "the turn that a plugin is handed",
  "runo/commands PlayerConn": "a Conn",
  "runo/commands ArgumentKinds": "a list of names, to which every plugin may add",
  "runo/brains Nodes": "a list of names, to which every plugin may add",
};
