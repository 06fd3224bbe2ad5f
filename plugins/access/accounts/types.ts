/** A ban or a mute. */
export interface Sanction {
  /** Who imposed it. */
  by: string;
  reason: string;
  at: number;
  /** Without one it lasts until it is lifted. */
  until?: number | undefined;
}

/** An account as it stood when it was read. It holds no secrets. */
export interface Account {
  /** The id of its first character. */
  id: string;
  /** The name of its first character. */
  name: string;
  /** The names of all its characters. */
  characters: readonly string[];
  /** Besides `player`, which everyone has. `hasRole` takes an account too. */
  roles: readonly string[];
  createdAt: number;
  lastLogin: { at: number; address: string } | undefined;
  twoFactor: boolean;
  /** In force now. */
  ban: Sanction | undefined;
  /** In force now. */
  mute: Sanction | undefined;
  /**
   * Rises when the password, the second factor or the roles change, and at a ban. A web session
   * keeps the stamp of its login, and ends when the account's differs.
   */
  stamp: number;
}

/** Something that staff did. */
export interface Deed {
  /** A character's name, or `runo ctl`. */
  by: string;
  /** Such as `ban` or `grant`. */
  action: string;
  target: string;
  detail: string;
}

/** A deed in the audit trail, with its time. */
export type AuditEntry = Deed & { at: number };

/** Who imposes a ban or a mute, why, and for how long. */
export interface Terms {
  by: string;
  reason?: string | undefined;
  /** Milliseconds. Without it, until it is lifted. */
  duration?: number | undefined;
}

/** An SSH key or a TLS client certificate that logs in to an account. */
export interface LinkedKey {
  kind: "ssh" | "certificate";
  /** As a session's `client.publicKey` or `client.certificate` gives it. */
  fingerprint: string;
  /** The key's comment, or the certificate's subject. */
  label: string;
  linkedAt: number;
}
