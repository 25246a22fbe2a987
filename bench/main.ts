/** `npm run bench`: runs the chosen parts, and prints their tables as Markdown. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { dirname } from 'node:path';
import { Argument, Command, Option } from 'commander';
import type { Effort, Part } from './part.js';
import { cases } from './parts/cases.js';
import { interfoam } from './parts/interfoam.js';
import { large, memory, scaling } from './parts/scaling.js';
import { simd } from './parts/simd.js';
import { solvers } from './parts/solvers.js';
import { startup } from './parts/startup.js';
import { streaming } from './parts/streaming.js';
import { threads } from './parts/threads.js';
import { markdown } from './table.js';

const PARTS: Record<string, Part> = {
  cases,
  startup,
  solvers,
  simd,
  streaming,
  scaling,
  memory,
  threads,
  large,
  interfoam,
};

const program = new Command('npm run bench --')
  .addArgument(new Argument('[parts...]', 'leave out for all').choices(Object.keys(PARTS)))
  .option('--quick', 'small grids and short runs, to check that the benchmark works')
  .addOption(new Option('--full', "the Wet Satellite Model's whole flight").conflicts('quick'))
  .option('--out <file>', 'where the tables go', 'results/bench.md')
  .parse();
const { out, quick, full } = program.opts<{ out: string; quick?: boolean; full?: boolean }>();
const effort: Effort = quick ? 'quick' : full ? 'full' : 'normal';

let report = '';

/** The file is rewritten each time, so that a run that is cut short keeps what it has measured. */
function publish(text: string): void {
  console.log(text);
  report += `${text}\n`;
  writeFileSync(out, report);
}

mkdirSync(dirname(out), { recursive: true });
const command = ['npm run bench', ...(effort === 'normal' ? [] : [`--${effort}`]), ...program.args];
if (command.length > 1) command.splice(1, 0, '--');
const machine = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
publish(`From \`${command.join(' ')}\` on ${machine}, Node ${process.versions.node}.\n`);
for (const name of program.args.length > 0 ? program.args : Object.keys(PARTS)) {
  for await (const table of PARTS[name](effort)) publish(markdown(table));
}
console.error(`The tables are in ${out}.`);
