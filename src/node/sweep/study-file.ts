/** A study on disk, with its case and the files that the case names. */
import { readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { readCaseSource } from '../../case/source.js';
import { CaseError, type Problem } from '../../errors.js';
import { planStudy, type Plan } from '../../studies/sweep/plan.js';
import { readStudy } from '../../studies/sweep/schema.js';
import { readNamedFile } from '../case-file.js';
import { reasonOf } from '../file-errors.js';

function read(path: string, problem: (reason: string) => Problem): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new CaseError([problem(reasonOf(error))]);
  }
}

/** Rejects with a CaseError that names the file and line of each problem. */
export async function loadStudy(path: string): Promise<{ plan: Plan; casePath: string }> {
  const text = read(path, (reason) => ({
    path: [],
    source: path,
    message: `cannot be read: ${reason}`,
    remedy: 'Give the path of a YAML or JSON study file, with the keys case, vary and collect.',
  }));
  const source = readStudy(path, text);
  const named = source.study.case;
  const fileName = isAbsolute(named) ? named : join(dirname(path), named);
  const bytes = read(fileName, (reason) =>
    source.problem(
      ['case'],
      `${fileName} cannot be read: ${reason}`,
      'Check the name. A relative path starts at the folder of the study file.',
    ),
  );
  const base = { fileName, bytes, input: readCaseSource(fileName, bytes).input };
  const plan = await planStudy(source, base, (file) => readNamedFile(file, dirname(fileName)));
  return { plan, casePath: resolve(fileName) };
}
