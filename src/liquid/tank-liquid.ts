/** The liquid in one tank: its surface, and what ends a step. */
import type { Liquid } from '../case/model.js';
import type { PreparedTank } from '../setup/prepared.js';
import { viscousRate } from '../step-limit.js';
import { Capillary } from './capillary.js';
import { Borrowed, Field, Rank, TRACE } from './fields.js';
import { measureMass, measureMotion, type MassMoments, type Motion } from './moments.js';
import type { Multigrid } from './multigrid.js';
import { ONE_SUM } from './runner.js';
import type { TankBlock } from './tank-block.js';
import { slowPoles } from './wall-poles.js';

const PEAK_AND_SUM = { peaks: 1, slots: 2 };
const AXES = [0, 1, 2];

/** Its multiples spread most evenly over 0 to 1. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Viscosity that takes less than this share from the shortest wave in a stable step acts for several at once. */
const FAINT_VISCOSITY = 0.01;
const STEPS_AT_ONCE = 5;

export class TankLiquid {
  readonly name: string;
  readonly liquid: Liquid;
  readonly readsPressure: boolean;
  /** Left out without surface tension. */
  readonly capillary?: Capillary;
  /** At the time of the surface, half a step behind the velocity. */
  moments!: MassMoments;
  motion!: Motion;
  /** In cells: the net flow through the surface that rounding to f32 has let pass, and the next step owes. */
  roundedOutflow = 0;
  private readonly mass: number;
  /** Whether the ripples of the last advection are still in their scratch field. */
  hasRipples = false;
  /** How many steps' worth of viscosity acts inside the liquid in this one. */
  viscousSteps = 1;

  constructor(
    readonly block: TankBlock,
    readonly multigrid: Multigrid | undefined,
    { tank, grid, liquidVolume, probes }: PreparedTank,
  ) {
    this.name = tank.name;
    this.liquid = tank.liquid;
    if (tank.liquid.surfaceTension > 0) this.capillary = new Capillary(block, tank.liquid, grid);
    this.readsPressure = probes.some(({ type }) => type === 'pressure');
    this.mass = tank.liquid.density * liquidVolume;
  }

  /** m³. */
  get volume(): number {
    const { runner, open, cellVolume } = this.block;
    return cellVolume * runner.reduce('sumVolume', open, ONE_SUM)[0];
  }

  /** Carries F through `time`, sweeping the axes in the order that `turn` picks. */
  advect(time: number, turn: number): void {
    const { runner, band, cells } = this.block;
    if (band.count === 0) return;
    const axes = AXES.filter((axis) => cells[axis] > 1);
    let excess = 0;
    for (let sweep = 0; sweep < axes.length; sweep++) {
      const axis = axes[(turn + sweep) % axes.length];
      if (sweep > 0) runner.map('shiftPlanes', band);
      runner.map('measureTransfer', band, axis, time, (turn * GOLDEN + axis / 3) % 1);
      const totals = runner.reduce(
        'applyTransfer',
        band,
        PEAK_AND_SUM,
        axis,
        time,
        Number(sweep === 0),
      );
      excess = totals[0];
      this.roundedOutflow += totals[1];
    }
    if (excess > TRACE) runner.inOrder('spill', band);
    this.locateSurface();
    runner.map('measureRipples', this.block.mixed);
    runner.map('sharpenRipples', this.block.mixed, Borrowed.Ripple, Borrowed.Ripple + 1);
    runner.map('sharpenRipples', this.block.mixed, Borrowed.Ripple + 1, Borrowed.Ripple);
    this.hasRipples = axes.length > 0;
  }

  /** The steps are picked without a period, so that no wave and no pattern of steps can keep time with them. */
  scheduleViscosity(stableStep: number, turn: number): void {
    const decay = viscousRate(this.block, this.liquid.kinematicViscosity) * stableStep;
    const isPicked = (turn * GOLDEN) % 1 < 1 / STEPS_AT_ONCE;
    this.viscousSteps = decay < FAINT_VISCOSITY ? Number(isPicked) * STEPS_AT_ONCE : 1;
  }

  /** Labels, planes and mass, which all follow from F. */
  locateSurface(): void {
    const { runner, mixed } = this.block;
    this.block.relabel();
    runner.map('guessPlanes', mixed);
    // Each fit squares the error. Cut cells start from a poor guess, which matters only for rest under gravity.
    const fits = this.block.hasCutCells && !this.capillary ? 2 : 1;
    for (let fit = 0; fit < fits; fit++) {
      runner.map('fitNormals', mixed);
      runner.map('placeFittedPlanes', mixed);
    }
    this.moments = measureMass(this.block, this.mass);
  }

  /** Extends the projected velocity, and takes its integrals. `dt` is 0 for an impulse. */
  endStep(dt: number): void {
    const { runner, band, fringe, frictionFaces, hasCutCells } = this.block;
    runner.map('extend', fringe, Rank.FirstLayer);
    runner.map('extend', fringe, Rank.SecondLayer);
    if (hasCutCells) runner.map('measureImpact', band);
    runner.map('markSpray', band, Number(hasCutCells));
    runner.map('extend', band, Rank.None);
    runner.map('ageWallLayer', frictionFaces, dt, slowPoles(this.block.slowestLayer * dt));
    this.motion = measureMotion(this.block);
  }

  /** Takes back the velocity of a step that was only tried, and keeps its pressure as the guess. */
  undoStep(): void {
    this.block.floats(Field.Velocity, 3).set(this.block.floats(Field.VelocityBefore, 3));
    this.block.floats(Field.PressureChange).fill(0);
  }

  /** So that the next step does not extrapolate an impulse. */
  forgetChange(): void {
    this.block.floats(Field.VelocityBefore, 3).set(this.block.floats(Field.Velocity, 3));
  }

  forgetPressure(): void {
    this.block.floats(Field.Pressure).fill(0);
    this.block.floats(Field.PressureChange).fill(0);
  }
}
