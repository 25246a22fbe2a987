import { readFileSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vitest/config';

/** Does for the tests what esbuild's binary loader does for the bundle. */
const wasmBytes: Plugin = {
  name: 'wasm-bytes',
  enforce: 'pre',
  load(id) {
    if (!id.endsWith('.wasm')) return null;
    const base64 = readFileSync(id).toString('base64');
    return `export default new Uint8Array(Buffer.from('${base64}', 'base64'));`;
  },
};

/** And likewise for its text loader. */
const plainText: Plugin = {
  name: 'plain-text',
  enforce: 'pre',
  load(id) {
    return id.endsWith('.txt')
      ? `export default ${JSON.stringify(readFileSync(id, 'utf8'))};`
      : null;
  },
};

export default defineConfig(({ mode }) => ({
  plugins: [wasmBytes, plainText],
  test: {
    // Those that start a real Slurm spend half a minute waiting for it, so they run apart.
    include: [mode === 'slurm' ? 'test/**/*.slurm.ts' : 'test/**/*.test.ts'],
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: '100%',
    // Only there to stop a hang: a busy machine must not fail a test.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}));
