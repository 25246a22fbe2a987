/** The form of a liquid: a name, its properties, or a name with some properties changed. */
import * as z from 'zod';
import { alternatives } from '../format.js';
import { NOT_NEGATIVE, POSITIVE, quantity, reject, section } from './fields.js';
import { findLiquid, LIQUID_SPELLINGS, NAMED_LIQUIDS } from './liquids.js';
import type { Liquid } from './model.js';
import { mismatch, suggestion } from './problems.js';
import { unitAdvice } from './units.js';

const NAMES = Object.keys(NAMED_LIQUIDS);
const REMEDY = `Name ${alternatives(NAMES)}, or write { density: ..., kinematicViscosity: ... }.`;

const named = z
  .string({ error: mismatch("a liquid's name", `Name ${alternatives(NAMES)}.`) })
  .meta({ examples: NAMES })
  .transform((name, context): Liquid => {
    const found = findLiquid(name);
    if (found) return found;
    // One letter parts N2O from N2O4 and LN2 from LH2, so a formula gets no guess.
    const words = LIQUID_SPELLINGS.filter((spelling) => spelling.length > 4);
    const guess = name.length > 4 ? suggestion(name, words) : undefined;
    const remedy = guess ? `Did you mean "${guess}"? ${REMEDY}` : REMEDY;
    return reject(context, `${JSON.stringify(name)} is not a known liquid`, remedy);
  });

const REQUIRED = [
  ['density', 'density'],
  ['kinematicViscosity', 'kinematic viscosity'],
] as const;

const HALF_TURN = {
  holds: (angle: number): boolean => angle >= 0 && angle <= Math.PI,
  wording: 'from 0 to 180 deg',
};

const properties = section({
  name: named.optional().describe('A named liquid, which supplies the properties left out.'),
  density: quantity('density', POSITIVE).optional(),
  kinematicViscosity: quantity('kinematic viscosity', NOT_NEGATIVE).optional(),
  surfaceTension: quantity('surface tension', NOT_NEGATIVE)
    .optional()
    .describe('Default without a name: 0.'),
  contactAngle: quantity('angle', HALF_TURN)
    .optional()
    .describe('Measured through the liquid. Default without a name: 90 deg.'),
  contactHysteresis: quantity('angle', HALF_TURN)
    .optional()
    .describe('The advancing angle less the receding one, about contactAngle. Default: 0.'),
}).transform(({ name: base, ...given }, context): Liquid => {
  const density = given.density ?? base?.density;
  const kinematicViscosity = given.kinematicViscosity ?? base?.kinematicViscosity;
  if (density === undefined || kinematicViscosity === undefined) {
    for (const [key, kind] of REQUIRED.filter(([key]) => given[key] === undefined)) {
      const remedy = `${unitAdvice(kind)} Or start from a named liquid, as in { name: water }.`;
      const message = mismatch(kind, remedy)({});
      context.issues.push({ code: 'custom', input: undefined, path: [key], message });
    }
    return z.NEVER;
  }
  return {
    density,
    kinematicViscosity,
    surfaceTension: given.surfaceTension ?? base?.surfaceTension ?? 0,
    contactAngle: given.contactAngle ?? base?.contactAngle ?? Math.PI / 2,
    ...(given.contactHysteresis ? { contactHysteresis: given.contactHysteresis } : {}),
  };
});

export const liquid = z.union([properties, named], {
  error: mismatch("a liquid's name or its properties", REMEDY),
});
