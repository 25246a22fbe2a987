/** Parts of the case format that the solver cannot run. They are refused, never ignored. */

/** Each key, with what to do instead. */
export const UNSUPPORTED_KEYS = new Map<string, string>();
