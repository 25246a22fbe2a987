/** Settings of V8 that suit a run. They belong to the whole process, so the library leaves them alone. */
import { setFlagsFromString } from 'node:v8';

/** Bytes of bytecode that a function runs before it is optimised: 30 times the default. */
const OPTIMISE_AFTER = 2_000_000;

export function tuneEngine(): void {
  // This is the V8 of Node 20. An unknown flag would print an error, so no other is assumed to have these.
  if (!process.versions.v8.startsWith('11.3.')) return;
  // Most host code runs only a few times a step. Optimising it costs far more CPU time than it saves,
  // so only the loops over cells should get that far.
  setFlagsFromString(`--interrupt-budget=${OPTIMISE_AFTER}`);
  // Nearly every kernel that runs at all is soon hot, so a quick first compilation would be wasted.
  setFlagsFromString('--no-liftoff');
}
