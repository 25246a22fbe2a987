/** From a study and its case to the list of runs, with every check that needs no simulation. */
import { fileReferences, type FileReference, type Files } from '../../case/files.js';
import type { Case } from '../../case/model.js';
import { resolveCase } from '../../case/resolve.js';
import { CaseError } from '../../errors.js';
import { planCase } from '../../setup/plan.js';
import { gridSize, planRuns, type PlannedRun, type Variable } from './design.js';
import { readMeasures, type Measure } from './measures.js';
import type { StudySource } from './schema.js';
import { located, tried, withOverrides, type BaseCase } from './trial.js';
import { readVariables } from './variables.js';

/** All that the runs of a study have in common. */
export interface Basis {
  input: unknown;
  files: Files;
  measures: readonly Measure[];
}

export interface Plan extends Basis {
  /** The case's. */
  name: string;
  variables: readonly Variable[];
  samples: number;
  seed: number;
  runs: readonly PlannedRun[];
  /** For each point of the grid, the files that its case names. */
  fileNames: readonly string[][];
}

/** So many bad draws in a row, and nothing else, are a mistake in the study. */
const DRAWS_TRIED = 50;

/**
 * A value that the case refuses only fails its own run. The study is refused if no run can start.
 * @param readFile Throws a CaseError.
 */
export async function planStudy(
  source: StudySource,
  base: BaseCase,
  readFile: (reference: FileReference) => Uint8Array,
): Promise<Plan> {
  const { samples, seed } = source.study;
  const variables = await readVariables(source, base);
  const runs = planRuns(variables, samples, seed);
  const points = gridSize(variables);
  const inputOf = (run: PlannedRun): object => withOverrides(base.input, run.overrides) as object;
  const leading = Math.max(points, DRAWS_TRIED);

  // Draws are numbers, so the files and columns of a point are those of any run there.
  const cases = new Map<number, Case>();
  const read = new Map<string, Uint8Array>();
  const fileNames = Array.from({ length: points }, (): string[] => []);
  for (const run of runs) {
    if (cases.size === 0 && run.number > leading) break;
    const theCase = cases.has(run.point) ? undefined : tried(() => resolveCase(inputOf(run)));
    if (!theCase || theCase instanceof CaseError) continue;
    cases.set(run.point, theCase);
    for (const reference of fileReferences(theCase)) {
      const bytes = read.get(reference.name) ?? tried(() => readFile(reference));
      if (bytes instanceof CaseError) throw await located(bytes, base, run.overrides);
      read.set(reference.name, bytes);
      fileNames[run.point].push(reference.name);
    }
  }
  const files = Object.fromEntries(read);

  const start = (run: PlannedRun): unknown => tried(() => planCase(inputOf(run), { files }));
  if (runs.slice(0, leading).every((run) => start(run) instanceof CaseError)) {
    throw await located(start(runs[0]) as CaseError, base, runs[0].overrides);
  }
  const sound = [...cases.values()];
  const measures = readMeasures(source, sound);
  const { name } = sound[0];
  return { name, input: base.input, files, measures, variables, samples, seed, runs, fileNames };
}
