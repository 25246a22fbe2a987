/** `ullage validate`: runs the validation cases and compares each figure with its bound. */
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { UllageError } from '../../errors.js';
import { drawFigure } from '../../studies/report/svg.js';
import { CATALOGUE } from '../../studies/validate/catalogue.js';
import {
  formatCase,
  formatJson,
  formatMarkdown,
  formatSummary,
} from '../../studies/validate/format.js';
import { formatHtml } from '../../studies/validate/html.js';
import { runCase, sectionOf, selectCases, type CaseResult } from '../../studies/validate/runner.js';
import { EXIT } from '../exit-status.js';
import { reasonOf } from '../file-errors.js';
import { readRecords } from '../laboratory-records.js';
import { VERSION } from '../package.js';

export interface ValidateOptions {
  out?: string;
  full?: boolean;
  /** The folder of laboratory records. */
  data?: string;
}

async function writeReport(out: string, results: CaseResult[], full: boolean): Promise<void> {
  const write = (name: string, text: string): Promise<void> =>
    writeFile(join(out, name), text).catch((error: unknown) => {
      throw new UllageError(`${join(out, name)} cannot be written: ${reasonOf(error)}.`);
    });
  await write('validation.json', formatJson(results, full));
  await write('validation.md', formatMarkdown(results));
  await write('validation.html', formatHtml(results, VERSION));
  for (const figure of results.flatMap(({ figures }) => figures)) {
    await write(`validation-${figure.id}.svg`, `${drawFigure(figure).source}\n`);
  }
}

/** Returns the exit status: 0 when no bound is missed, 1 on a miss, 2 for bad arguments. */
export async function validateCommand(
  names: string[],
  { out, full = false, data }: ValidateOptions,
): Promise<number> {
  const { cases, unknown } = selectCases(CATALOGUE, names);
  if (unknown.length > 0) {
    const sections = [...new Set(CATALOGUE.map(sectionOf))].join(', ');
    const choices = CATALOGUE.map(({ name, title }) => `  ${name.padEnd(4)} ${title}`);
    console.error(`There is no validation case named ${unknown.join(' or ')}.`);
    console.error([`Name a section (${sections}) or any of these:`, ...choices].join('\n'));
    return EXIT.badInput;
  }
  // Read now, so that a damaged record is refused before the long runs and not after them.
  const files = cases.flatMap((entry) => entry.records ?? []);
  const records = data === undefined ? undefined : await readRecords(data, files);
  if (out !== undefined) {
    // A folder that cannot be made should not cost the user the whole run.
    try {
      await mkdir(out, { recursive: true });
    } catch (error) {
      console.error(`--out needs a folder that can be written. ${(error as Error).message}`);
      return EXIT.badInput;
    }
  }

  const results: CaseResult[] = [];
  for (const entry of cases) {
    if (process.stderr.isTTY) console.error(`Running ${entry.name}...`);
    const result = await runCase(entry, { full, records });
    results.push(result);
    console.log(formatCase(result));
  }
  console.log(formatSummary(results).trimEnd());

  if (out !== undefined) {
    await writeReport(out, results, full);
    console.log(`\nWrote ${join(out, 'validation.html')}, with .md, .json and each figure as .svg`);
  }
  return results.some(({ status }) => status === 'missed') ? EXIT.other : EXIT.done;
}
