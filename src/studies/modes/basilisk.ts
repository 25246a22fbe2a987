/**
 * The models for the AVS Lab's Basilisk. Its LinearSpringMassDamper is a point mass that slides along
 * pHat_B through r_PB_B, is carried along the other axes, and counts in full toward the spacecraft's
 * mass. That is just what a mode is here, so the hub takes the fixed mass of all modes.
 */
import { rounded } from '../../format.js';
import { add, norm, scale, subtract, vec3, ZERO } from '../../math/vector.js';
import type { Mat3, Vec3 } from '../../math/vector.js';
import type { ModeStudy, TankModel } from './model.js';

type Column = number[][];

interface BasiliskTank {
  name: string;
  fillFraction: number;
  particles: { massInit: number; k: number; c: number; r_PB_B: Column; pHat_B: Column }[];
  /** To add to the hub: mass, its first moment about B, and its inertia about B. */
  hub: { mass: number; firstMoment: number[]; inertia: number[][] };
}

/** m (r² 1 − r rᵀ) for the liquid's centre c, and the cross terms of the offset moment s = m (r − c). */
function inertiaAboutOrigin(
  { fixedMass, fixedInertia, liquidCenter: c }: TankModel,
  s: Vec3,
): Mat3 {
  const product = (i: number, j: number): number =>
    fixedMass * c[i] * c[j] + c[i] * s[j] + s[i] * c[j];
  const trace = product(0, 0) + product(1, 1) + product(2, 2);
  const row = (i: number): Vec3 =>
    vec3((j) => fixedInertia[i][j] + Number(i === j) * trace - product(i, j));
  return [row(0), row(1), row(2)];
}

function tankOf(model: TankModel): BasiliskTank {
  const { name, fillFraction, modes, fixedMass, liquidCenter } = model;
  const column = (vector: Vec3): Column => vector.map((value) => [value]);
  // Moments stay well behaved where the fixed mass passes through zero, and its position does not.
  const offset = modes.reduce(
    (sum, { mass, position }) => add(sum, scale(subtract(liquidCenter, position), mass)),
    ZERO,
  );
  return {
    name,
    fillFraction,
    particles: modes.map(({ mass, stiffness, damping, position, direction }) => ({
      massInit: mass,
      k: stiffness,
      c: damping,
      r_PB_B: column(position),
      pHat_B: column(direction),
    })),
    hub: {
      mass: fixedMass,
      firstMoment: [...add(scale(liquidCenter, fixedMass), offset)],
      inertia: inertiaAboutOrigin(model, offset).map((row) => [...row]),
    },
  };
}

export function basiliskJson({
  name,
  tanks,
  warnings,
}: ModeStudy): Pick<ModeStudy, 'name' | 'warnings'> & { tanks: BasiliskTank[] } {
  return { name, tanks: tanks.map(tankOf), warnings };
}

const PREAMBLE = `# Slosh for Basilisk, from "ullage modes". SI units; frame B is the case's body axes.
#
# Set spacecraft.hub to the DRY vehicle, then call add_slosh(spacecraft) and keep what it returns.
# A particle slides along pHat_B only, but all of its mass counts along every axis. So the hub gets
# what the particles leave of the liquid, which may be negative. Do not add the liquid again.
# The springs hold for the apparent gravity that is named beside each tank, and k is in proportion to it.
import numpy as np
from Basilisk.simulation import linearSpringMassDamper


def add_to_hub(hub, mass, first_moment, inertia):
    """Adds a mass, with its first moment and its inertia about point B."""

    def as_point(m, r):
        return m * (r @ r * np.eye(3) - np.outer(r, r))

    centre = np.ravel(hub.r_BcB_B)
    about_b = np.array(hub.IHubPntBc_B) + as_point(hub.mHub, centre) + np.array(inertia)
    centre = (hub.mHub * centre + np.array(first_moment)) / (hub.mHub + mass)
    hub.mHub += mass
    hub.r_BcB_B = centre.reshape(3, 1).tolist()
    hub.IHubPntBc_B = (about_b - as_point(hub.mHub, centre)).tolist()
`;

function literal(value: unknown): string {
  return JSON.stringify(value).replaceAll(',', ', ');
}

/** In ASCII on one line, so that a name cannot leave its comment. */
function quoted(name: string): string {
  return JSON.stringify(name).replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function tankLines(model: TankModel): string[] {
  const { particles, hub } = tankOf(model);
  const liquid = `${rounded(model.liquidMass)} kg of liquid`;
  return [
    '',
    `# Tank ${quoted(model.name)}: ${liquid}, under ${rounded(norm(model.gravity))} m/s^2`,
    ...particles.flatMap((particle) => [
      'particle = linearSpringMassDamper.LinearSpringMassDamper()',
      ...Object.entries(particle).map(([key, value]) => `particle.${key} = ${literal(value)}`),
      'particles.append(particle)',
    ]),
    'add_to_hub(',
    '    spacecraft.hub,',
    `    mass=${hub.mass},`,
    `    first_moment=${literal(hub.firstMoment)},`,
    `    inertia=${literal(hub.inertia)},`,
    ')',
  ];
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}

/** A Python module. With several fills, its function takes the one that is wanted. */
export function formatBasilisk({ tanks }: ModeStudy, fills: readonly number[] = []): string {
  const branches = fills.flatMap((fill, index) => [
    `${index === 0 ? 'if' : 'elif'} abs(fill - ${fill}) < 1e-9:`,
    ...indented(tanks.filter(({ fillFraction }) => fillFraction === fill).flatMap(tankLines)).slice(
      1,
    ),
  ]);
  const isChosen = fills.length > 1;
  const body = isChosen
    ? [...branches, 'else:', `    raise ValueError("fill must be one of ${literal(fills)}")`]
    : tanks.flatMap(tankLines);
  return [
    PREAMBLE.replace('add_slosh(spacecraft)', isChosen ? 'add_slosh(spacecraft, fill)' : '$&'),
    '',
    `def add_slosh(spacecraft${isChosen ? ', fill' : ''}):`,
    ...indented([
      'particles = []',
      ...body,
      '',
      'for particle in particles:',
      '    spacecraft.addStateEffector(particle)',
      'return particles',
    ]),
  ].join('\n');
}
