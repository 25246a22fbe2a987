/** `ullage modes`: identifies each tank's equivalent mechanical model. */
import { accessSync, constants, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseOverride } from '../../case/overrides.js';
import { DivergenceError, UllageError } from '../../errors.js';
import { basiliskJson, formatBasilisk } from '../../studies/modes/basilisk.js';
import { formatCsv } from '../../studies/modes/csv.js';
import { parseAmplitude, parseFills } from '../../studies/modes/options.js';
import { formatReport } from '../../studies/modes/report.js';
import { studyModes, summaryOf } from '../../studies/modes/study.js';
import type { Findings, StudyOptions } from '../../studies/modes/study.js';
import { formatText } from '../../studies/modes/text.js';
import { readCaseFile } from '../case-file.js';
import { EXIT } from '../exit-status.js';
import { badArgument, reasonOf } from '../file-errors.js';

export interface ModesOptions {
  set?: string[];
  fills?: string;
  json?: boolean;
  format?: string;
  amplitude?: string;
  out?: string;
  force?: boolean;
  quiet?: boolean;
}

const FILES = { table: 'modes.csv', json: 'modes.json', report: 'report.html' };

/** Milliseconds between lines of progress. */
const INTERVAL = { terminal: 200, log: 5000 };

/** One line that is rewritten on a terminal, and a line every few seconds in a log. */
function progressLine(): { show: StudyOptions['onStep']; clear(): void } {
  const { isTTY, columns } = process.stderr;
  const wipe = isTTY ? '\r\x1b[K' : '';
  let last = performance.now();
  return {
    show({ job, jobs, label, share }) {
      if (performance.now() - last < INTERVAL[isTTY ? 'terminal' : 'log']) return;
      last = performance.now();
      const line = `[${job}/${jobs}] ${label}, ${Math.round(100 * share)} % of this run`;
      process.stderr.write(isTTY ? wipe + line.slice(0, (columns || 80) - 1) : `${line}\n`);
    },
    clear: () => void process.stderr.write(wipe),
  };
}

/** Before the runs, so that a folder that cannot be used does not cost the user their time. */
function claimFolder(out: string, force = false): void {
  const found = Object.values(FILES).filter((name) => existsSync(join(out, name)));
  if (found.length > 0 && !force) {
    const remedy = 'Choose another folder, or add --force to replace them.';
    throw badArgument(`--out ${out}`, `already holds results (${found.join(', ')})`, remedy);
  }
  try {
    mkdirSync(out, { recursive: true });
    accessSync(out, constants.W_OK);
  } catch (error) {
    const remedy = 'Give a folder that you can write to.';
    throw badArgument(`--out ${out}`, `cannot be written: ${reasonOf(error)}`, remedy);
  }
}

function writeResults(out: string, findings: Findings): void {
  const study = summaryOf(findings);
  const contents = {
    [FILES.table]: formatCsv(study.tanks),
    [FILES.json]: `${JSON.stringify(study, null, 2)}\n`,
    [FILES.report]: formatReport(findings),
  };
  for (const [name, text] of Object.entries(contents)) {
    try {
      writeFileSync(join(out, name), text);
    } catch (error) {
      throw new UllageError(`${join(out, name)} cannot be written: ${reasonOf(error)}.`);
    }
  }
}

function formatted(findings: Findings, { json, format }: ModesOptions, fills?: number[]): string {
  const study = summaryOf(findings);
  if (json) return JSON.stringify(format ? basiliskJson(study) : study, null, 2);
  return format ? formatBasilisk(study, fills) : formatText(findings);
}

export async function modesCommand(path: string, options: ModesOptions): Promise<number> {
  const { set = [], format, out, quiet } = options;
  if (format !== undefined && format !== 'basilisk') {
    const remedy = 'The only one is basilisk. For JSON add --json, and for CSV add --out DIR.';
    throw badArgument(`--format ${format}`, 'is not a known format', remedy);
  }
  const fills = options.fills === undefined ? undefined : parseFills(options.fills);
  const amplitude = options.amplitude === undefined ? undefined : parseAmplitude(options.amplitude);
  const source = readCaseFile(path, set);
  const overridden = set.map((assignment) => `${parseOverride(assignment).path.join('.')}.`);
  const progress = quiet ? undefined : progressLine();
  const said = new Set<string>();
  const warn = (warning: string): void => {
    if (!said.has(warning)) console.error(`warning: ${warning}`);
    said.add(warning);
  };
  let findings: Findings;
  try {
    findings = await source.locating((input) =>
      studyModes(input, {
        fills,
        amplitude,
        keepsGrid: (tank) => overridden.some((key) => key.startsWith(`tanks.${tank}.cells.`)),
        onStart(warnings) {
          if (out !== undefined) claimFolder(out, options.force);
          // A wrong unit should not cost the user the runs.
          warnings.forEach(warn);
        },
        onStep: progress?.show,
      }),
    );
  } catch (error) {
    if (!(error instanceof DivergenceError)) throw error;
    progress?.clear();
    console.error(`error: ${error.message}\n  Try a smaller --amplitude, or a lower time.cfl.`);
    return EXIT.diverged;
  }
  progress?.clear();

  console.log(formatted(findings, options, fills));
  findings.warnings.forEach(warn);
  if (out !== undefined) {
    writeResults(out, findings);
    if (!quiet)
      console.error(`Wrote ${join(out, FILES.report)}, with ${FILES.table} and ${FILES.json}`);
  } else if (fills && fills.length > 1 && !quiet) {
    console.error('Add --out DIR to get a CSV table, and a report that plots every figure.');
  }
  return EXIT.done;
}
