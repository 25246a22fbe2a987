/** Rewrites the table of docs/validation.md, and copies its plots, from `ullage validate --out`. */
import { copyFile, mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { formatDigest, type Outcome } from '../src/studies/validate/digest.js';

const PAGE = 'docs/validation.md';
const IMAGES = 'docs/images';
const TABLE = /(<!-- results -->)[^]*(<!-- end of results -->)/;
/** Only figures of our own runs: the laboratory records are not ours to publish. */
const PLOTS = ['tumble', 'flat-spin', 'flat-spin-cuts'];
const FULL_PLOTS = [...PLOTS, 'wet-satellite'];

interface Results {
  full: boolean;
  cases: (Outcome & { figures: string[] })[];
}

async function updateDocs(folder: string): Promise<void> {
  const json = await readFile(join(folder, 'validation.json'), 'utf8');
  const { full, cases }: Results = JSON.parse(json);
  const plots = full ? FULL_PLOTS : PLOTS;
  const absent = plots.filter((id) => !cases.some(({ figures }) => figures.includes(id)));
  if (absent.length > 0) throw new Error(`That run did not draw ${absent.join(', ')}.`);
  const page = await readFile(PAGE, 'utf8');
  if (!TABLE.test(page)) throw new Error(`${PAGE} has lost the comments around its table.`);

  const source = `From a run ${full ? 'with' : 'without'} \`--full\`:`;
  const text = page.replace(TABLE, (_, start: string, end: string) =>
    [start, source, formatDigest(cases), end].join('\n\n'),
  );
  await writeFile(PAGE, await format(text, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
  await mkdir(IMAGES, { recursive: true });
  for (const name of plots.map((id) => `validation-${id}.svg`)) {
    await copyFile(join(folder, name), join(IMAGES, name));
  }
  console.log(`Wrote ${PAGE}, and ${plots.length} plots in ${IMAGES}`);
}

try {
  if (process.argv.length !== 3) throw new Error('Usage: npm run docs:validation -- FOLDER');
  await updateDocs(process.argv[2]);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
