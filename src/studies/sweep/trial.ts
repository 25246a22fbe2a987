/** Trying a study's values on its case, before anything is run. */
import { applyOverride, type Override } from '../../case/overrides.js';
import { readCaseSource, startsWith } from '../../case/source.js';
import { CaseError, type Problem } from '../../errors.js';

export interface BaseCase {
  fileName: string;
  bytes: Uint8Array;
  input: unknown;
}

export function withOverrides(input: unknown, overrides: readonly Override[]): unknown {
  return overrides.reduce(applyOverride, input);
}

/** What `attempt` returns, or the CaseError that it throws. */
export function tried<Result>(attempt: () => Result): Result | CaseError {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof CaseError) return error;
    throw error;
  }
}

function valueAt(input: unknown, path: Problem['path']): unknown {
  return path.reduce((parent, key) => (parent as Record<string, unknown>)?.[key], input);
}

/** A default vector or a named liquid has no parts until the case file gives them. */
function adviseOnParts(problem: Problem, base: BaseCase, overrides: readonly Override[]): Problem {
  const { path } = problem;
  const part = overrides.find((one) => one.path.length > path.length && startsWith(one.path, path));
  if (!part || problem.message === 'unknown key') return problem;
  const whole = valueAt(base.input, path);
  const isWanted = whole === undefined ? /^\d+$/.test(part.path[path.length]) : whole !== null;
  if (!isWanted || typeof whole === 'object') return problem;
  const example = path.at(-1) === 'liquid' && whole ? `, as { name: ${whole} }` : '';
  const remedy = `To vary a part of it, write ${path.join('.')} out in ${base.fileName}${example}.`;
  return { ...problem, remedy };
}

/** The same error, with the line of the study or of the case at which each problem was written. */
export async function located(
  error: CaseError,
  base: BaseCase,
  overrides: readonly Override[],
): Promise<CaseError> {
  const source = tried(() => readCaseSource(base.fileName, base.bytes, overrides));
  const { problems } =
    source instanceof CaseError
      ? source
      : await source.locating(() => Promise.reject(error)).catch((found: CaseError) => found);
  return new CaseError(problems.map((problem) => adviseOnParts(problem, base, overrides)));
}
