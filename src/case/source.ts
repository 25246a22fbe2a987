/** A case file with its overrides, which can say where each problem was written. */
import { CaseError, type KeyPath, type Problem } from '../errors.js';
import { decodeText } from './decode.js';
import { readDocument } from './document.js';
import { applyOverride, parseOverride, type Override } from './overrides.js';

export interface CaseSource {
  /** Not yet validated. */
  input: unknown;
  /** Runs `use`. A CaseError from it is thrown again, with a source for each problem. */
  locating<Result>(use: (input: unknown) => Result | Promise<Result>): Promise<Result>;
}

export function startsWith(path: KeyPath, start: KeyPath): boolean {
  return start.every((key, depth) => `${key}` === `${path[depth]}`);
}

export function readCaseSource(
  fileName: string,
  bytes: Uint8Array,
  changes: readonly (string | Override)[] = [],
): CaseSource {
  const sourceAt = (line: number): string => `${fileName}:${line}`;
  const document = readDocument(decodeText(bytes), sourceAt);
  if (typeof document.value !== 'object' || !document.value || Array.isArray(document.value)) {
    const message = document.value === null ? 'is empty' : 'is not a case';
    const remedy = 'A case has the keys tanks and time. Run "ullage init" for examples.';
    throw new CaseError([{ path: [], source: sourceAt(1), message, remedy }]);
  }
  const overrides = changes.map((one) => (typeof one === 'string' ? parseOverride(one) : one));
  const input = overrides.reduce<unknown>(applyOverride, document.value);

  const sourceOf = ({ path }: Problem): string => {
    const replacing = overrides.findLast((override) => startsWith(path, override.path));
    if (replacing) return replacing.source;
    const { line, isWritten } = document.find(path);
    const within = overrides.findLast((override) => startsWith(override.path, path));
    if (!within) return sourceAt(line);
    return isWritten ? `${sourceAt(line)} with ${within.source}` : within.source;
  };
  return {
    input,
    async locating(use) {
      try {
        return await use(input);
      } catch (error) {
        if (!(error instanceof CaseError)) throw error;
        throw new CaseError(
          error.problems.map((problem) => ({ source: sourceOf(problem), ...problem })),
        );
      }
    },
  };
}
