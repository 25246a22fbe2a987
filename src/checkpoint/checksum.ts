/** CRC-32. Node's own is many times faster than the portable one. */
import CRC32 from 'crc-32';

/** Found at run time, since a browser cannot load a module that imports it. */
const zlib = globalThis.process?.getBuiltinModule?.('node:zlib');

/** As a signed integer. @param before That of the bytes that these follow. */
export function crc32(bytes: Uint8Array, before = 0): number {
  return zlib?.crc32 ? zlib.crc32(bytes, before >>> 0) | 0 : CRC32.buf(bytes, before);
}
