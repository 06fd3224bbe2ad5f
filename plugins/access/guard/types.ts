/** A ban on an address. */
export interface AddressBan {
  /** An IPv4 address, or an IPv6 network such as `2001:db8:0:1::/64`. */
  address: string;
  /** Who imposed it; `guard` for an automatic ban. */
  by: string;
  reason: string;
  at: number;
  until: number;
}
