/** Numbers and lists as they appear in messages. */

export function rounded(value: number, digits = 4): string {
  const number = Number(value.toPrecision(digits));
  return number !== 0 && Math.abs(number) < 1e-3 ? number.toExponential() : String(number);
}

export function formatVector(vector: readonly number[]): string {
  return `[${vector.map((component) => rounded(component, 6)).join(', ')}]`;
}

export function formatBytes(bytes: number): string {
  return bytes < 2 ** 30 ? `${rounded(bytes / 2 ** 20)} MiB` : `${rounded(bytes / 2 ** 30)} GiB`;
}

/** "a, b or c" */
export function alternatives(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words.join('');
}

/** The indented lines of a table for a terminal. */
export function aligned(rows: readonly (readonly string[])[]): string[] {
  // A row's last cell sets no width, so that a long remark does not widen the table.
  const width = (column: number): number =>
    Math.max(...rows.map((row) => (column < row.length - 1 ? row[column].length : 0)));
  return rows.map((row) =>
    `  ${row.map((cell, at) => cell.padEnd(width(at))).join('  ')}`.trimEnd(),
  );
}
