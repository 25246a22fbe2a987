/** Case files on disk. */
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fileReferences, type FileReference } from '../case/files.js';
import { resolveCase } from '../case/resolve.js';
import type { CaseInput } from '../case/schema.js';
import { readCaseSource, type CaseSource } from '../case/source.js';
import { CaseError } from '../errors.js';
import { planCase } from '../setup/plan.js';
import { badArgument, reasonOf } from './file-errors.js';

/** A relative path starts at `folder`. */
export function readNamedFile({ name, path }: FileReference, folder: string): Uint8Array {
  const location = resolve(folder, name);
  try {
    return readFileSync(location);
  } catch (error) {
    const remedy = 'Check the name. A relative path starts at the folder of the case file.';
    throw new CaseError([
      { path, message: `${location} cannot be read: ${reasonOf(error)}`, remedy },
    ]);
  }
}

/** The case, carrying the files that it names. */
function withFiles(input: unknown, folder: string): CaseInput {
  const files = new Map<string, Uint8Array>();
  for (const file of fileReferences(resolveCase(input))) {
    if (!files.has(file.name)) files.set(file.name, readNamedFile(file, folder));
  }
  return { ...(input as CaseInput), ...(files.size > 0 && { files: Object.fromEntries(files) }) };
}

/** Its `locating` hands on the case with the files that it names. */
export function readCaseFile(path: string, assignments?: readonly string[]): CaseSource {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const remedy = 'Give the path of a YAML or JSON case file. "ullage init" writes an example.';
    throw badArgument(path, `cannot be read: ${reasonOf(error)}`, remedy);
  }
  const source = readCaseSource(path, bytes, assignments);
  let loaded: CaseInput | undefined;
  return {
    input: source.input,
    locating: (use) =>
      source.locating((input) => use((loaded ??= withFiles(input, dirname(path))))),
  };
}

/**
 * Reads a YAML or JSON case, ready for `createSimulation`. The files that it names come with it,
 * under the key `files`. Rejects with a CaseError that names the file and line of each problem.
 */
export async function loadCase(path: string | URL): Promise<CaseInput> {
  return readCaseFile(path instanceof URL ? fileURLToPath(path) : path).locating((input) => {
    planCase(input);
    return input as CaseInput;
  });
}
