/** Studies for the tests, and a way to give the command any words and environment. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import Papa from 'papaparse';
import { stringify } from 'yaml';
import { readCaseSource } from '../../src/case/source.js';
import { planStudy } from '../../src/studies/sweep/plan.js';
import { readStudy } from '../../src/studies/sweep/schema.js';
import { CLI } from '../cli/sandbox.js';
import { CASE_TEXT } from '../support/cases.js';

export const STUDY = {
  case: 'case.yaml',
  vary: {
    'tanks.0.fill.volume': { values: ['150 L', 0.25] },
    'body.mass': { normal: { mean: '100 kg', sd: 3 } },
  },
  samples: 2,
  collect: [
    { name: 'speed', column: 'vx', take: 'final' },
    { name: 'push', column: 'main.fx', take: 'peak' },
  ],
};

export function studyText(changes: object = {}): string {
  return stringify({ ...STUDY, ...changes });
}

export function planOf(study: string, caseText = CASE_TEXT) {
  const encode = (content: string) => new TextEncoder().encode(content);
  const [fileName, bytes] = ['case.yaml', encode(caseText)];
  const base = { fileName, bytes, input: readCaseSource(fileName, bytes).input };
  return Promise.resolve().then(() =>
    planStudy(readStudy('study.yaml', encode(study)), base, () => new Uint8Array()),
  );
}

export function rowsOf(table: string): Record<string, string>[] {
  return Papa.parse<Record<string, string>>(table, { header: true, skipEmptyLines: true }).data;
}

export function startSweep(cwd: string, words: string[], env = process.env) {
  const child = spawn(process.execPath, [CLI, 'sweep', ...words], { cwd, env, detached: true });
  let said = '';
  child.stderr.on('data', (chunk) => (said += chunk));
  const ended = Promise.all([once(child, 'close'), text(child.stdout)]).then(
    ([[status], stdout]) => ({ status, stdout, stderr: said }),
  );
  /** As a terminal sends it: to the command and to every process that it has started. */
  const signalAll = (signal: NodeJS.Signals) => process.kill(-child.pid!, signal);
  return { child, ended, signalAll, said: () => said };
}
