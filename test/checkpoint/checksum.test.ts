import CRC32 from 'crc-32';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { crc32 } from '../../src/checkpoint/checksum.js';
import { holds } from '../support/seeded.js';

it('gives under Node the checksum that a browser gives, whole or in parts', () => {
  holds(
    fc.property(fc.uint8Array(), fc.uint8Array(), (first, second) => {
      expect(crc32(first)).toBe(CRC32.buf(first));
      expect(crc32(second, crc32(first))).toBe(CRC32.buf([...first, ...second]));
    }),
  );
});
