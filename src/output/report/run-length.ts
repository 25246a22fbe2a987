/** Most cells are empty or full, so each 0 and each 255 is followed by the length of its run. */

const isPlain = (level: number): boolean => level === 0 || level === 255;

export function encodeRuns(levels: Uint8Array): Uint8Array {
  const words = new DataView(levels.buffer, levels.byteOffset, levels.length);
  const bytes: number[] = [];
  for (let cell = 0; cell < levels.length;) {
    const first = cell++;
    const level = levels[first];
    bytes.push(level);
    if (!isPlain(level)) continue;
    const end = Math.min(first + 255, levels.length);
    const fourAlike = level === 0 ? 0 : -1;
    while (cell + 4 <= end && words.getInt32(cell) === fourAlike) cell += 4;
    while (cell < end && levels[cell] === level) cell++;
    bytes.push(cell - first);
  }
  return new Uint8Array(bytes);
}

export function decodeRuns(bytes: Uint8Array, cells: number): Uint8Array {
  const levels = new Uint8Array(cells);
  for (let at = 0, cell = 0; at < bytes.length;) {
    const level = bytes[at++];
    const run = isPlain(level) ? bytes[at++] : 1;
    levels.fill(level, cell, (cell += run));
  }
  return levels;
}
