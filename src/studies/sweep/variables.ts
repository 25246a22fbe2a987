/** The entries of `vary`, read in the light of the case. */
import type { Quantity } from '../../case/fields.js';
import { splitKey } from '../../case/overrides.js';
import { resolveCase } from '../../case/resolve.js';
import { startsWith } from '../../case/source.js';
import { factorOf, KINDS, readQuantity, unitAdvice, type Kind } from '../../case/units.js';
import { CaseError, type KeyPath } from '../../errors.js';
import { gridSize, gridValues, overridesOf, type Distribution, type Variable } from './design.js';
import type { StudySource } from './schema.js';
import { located, tried, withOverrides, type BaseCase } from './trial.js';

/** One point's values can hide a key, as a misspelt shape does, so several points are asked. */
const POINTS_ASKED = 20;

/**
 * The kind of quantity that a key holds. The case's schema is the one place that knows, and it
 * tells by the units that it advises when it is given a word there.
 * Throws if the case can have no such key.
 */
async function kindOf(
  variables: readonly Variable[],
  index: number,
  base: BaseCase,
): Promise<Kind | undefined> {
  const path = variables[index].key.split('.');
  const points = gridSize(variables);
  let refusal: (() => Promise<CaseError>) | undefined;
  let isKnown = false;
  for (let point = 0; point < points; point += Math.ceil(points / POINTS_ASKED)) {
    const values = gridValues(variables, point).map((value, other) => {
      if (other === index) return '?';
      return startsWith(variables[other].key.split('.'), path) ? undefined : value;
    });
    const overrides = overridesOf(variables, values);
    const result = tried(() => resolveCase(withOverrides(base.input, overrides)));
    const problems = result instanceof CaseError ? result.problems : [];
    const onTheWay = problems.filter((problem) => startsWith(path, problem.path));
    const advice = onTheWay.find((problem) => problem.path.length === path.length)?.remedy;
    const kind = (Object.keys(KINDS) as Kind[]).find((one) => unitAdvice(one) === advice);
    if (kind) return kind;
    // Only a key that cannot be set at all is refused with its source already known.
    const fatal = onTheWay.filter(({ message, source }) => source || message === 'unknown key');
    if (fatal.length === 0) isKnown = true;
    else refusal ??= () => located(new CaseError(fatal), base, overrides);
  }
  if (refusal && !isKnown) throw await refusal();
  return undefined;
}

function readDistribution(
  { study, problem }: StudySource,
  key: string,
  kind: Kind | undefined,
): Distribution {
  const { normal, uniform } = study.vary[key];
  const path = ['vary', key, normal ? 'normal' : 'uniform'];
  const refuse = (at: KeyPath, message: string, remedy: string): never => {
    throw new CaseError([problem([...path, ...at], message, remedy)]);
  };
  if (!kind) {
    const remedy = `List its values. For a vector, draw each component, as in ${key}.0.`;
    return refuse([], 'cannot be drawn, since this key is not one continuous quantity', remedy);
  }
  const [first, second] = Object.entries<Quantity>(normal ?? uniform ?? {}).map(([name, input]) => {
    const reading = readQuantity(input, kind);
    return 'fault' in reading ? refuse([name], reading.fault, unitAdvice(kind)) : reading.value;
  });
  if (normal) {
    if (second < 0) refuse(['sd'], 'is negative', 'Give a standard deviation of 0 or more.');
    return { type: 'normal', mean: first, sd: second };
  }
  if (first > second) refuse(['min'], 'is more than max', 'Make min the smaller of the two.');
  return { type: 'uniform', min: first, max: second };
}

function unitWritten(inputs: readonly unknown[], kind: Kind): string {
  const units = inputs.map((input) => /^\s*[-+−]?[\d.]+(?:e[-+]?\d+)?\s*(.*)$/i.exec(`${input}`));
  return (
    units.map((match) => match?.[1] ?? '').find((one) => factorOf(one, kind)) ?? KINDS[kind][0]
  );
}

/** Throws a CaseError. */
export async function readVariables(source: StudySource, base: BaseCase): Promise<Variable[]> {
  const entries = Object.entries(source.study.vary);
  const drafts = entries.map(([key, { values }]) => ({
    key: splitKey(key).join('.'),
    source: source.sourceOf(['vary', key]),
    values,
  }));
  const variables: Variable[] = [];
  for (const [index, [key, { values, normal, uniform }]] of entries.entries()) {
    const kind = await kindOf(drafts, index, base);
    variables.push({
      ...drafts[index],
      kind,
      unit: kind && unitWritten(values ?? Object.values(normal ?? uniform ?? {}), kind),
      distribution: values ? undefined : readDistribution(source, key, kind),
    });
  }
  return variables;
}
