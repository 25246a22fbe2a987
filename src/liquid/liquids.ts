/** The liquid of all tanks, in one Wasm memory. */
import type { Case } from '../case/model.js';
import type { Frame, Inertia, Outcome, Push, Response } from '../exchange.js';
import { apply, minus, plus, ZERO6, ZERO_MATRIX, type Matrix6, type Six } from '../math/spatial.js';
import type { PreparedCase } from '../setup/prepared.js';
import { Param } from './fields.js';
import { Heap } from './heap.js';
import { massMatrix, measureMotion, type MassMoments } from './moments.js';
import { Multigrid } from './multigrid.js';
import { predict, prepareImpulse } from './predictor.js';
import { project, type Projection } from './projection.js';
import { Runner } from './runner.js';
import { TankBlock } from './tank-block.js';
import { TankLiquid } from './tank-liquid.js';
import { usefulThreads } from './threads/count.js';

/** Something went wrong within a step. The simulation adds the time. */
export class StepFailure extends Error {}

/** Beyond this, a step's displacement is too near the rounding to be scaled up. */
const MOST_SLACK = 20;

export class Liquids {
  /** Of the last pressure solve. */
  iterations = 0;
  /** The last step, whose middle is the time of the surface. 0 at the start. */
  lastStep = 0;

  private constructor(
    readonly tanks: readonly TankLiquid[],
    private readonly solver: Case['solver'],
    readonly runner: Runner,
  ) {}

  static async create(prepared: PreparedCase, threads = 1): Promise<Liquids> {
    const heap = new Heap();
    const runner = new Runner(heap);
    const { solver } = prepared.case;
    const tanks = prepared.tanks.map((tank) => {
      const block = new TankBlock(heap, runner, tank);
      return new TankLiquid(
        block,
        solver.pressure === 'multigrid' ? new Multigrid(block) : undefined,
        tank,
      );
    });
    const sizes = tanks.map(({ block: { cells } }) => cells[0] * cells[1] * cells[2]);
    await runner.start(usefulThreads(threads, Math.max(...sizes)));
    try {
      tanks.forEach((tank, index) => {
        tank.block.load(prepared.tanks[index]);
        tank.multigrid?.load();
        tank.capillary?.load();
        tank.capillary?.nudgeSurface();
        tank.locateSurface();
        tank.motion = measureMotion(tank.block);
      });
    } catch (error) {
      runner.stop();
      throw error;
    }
    return new Liquids(tanks, solver, runner);
  }

  /** At the time of the surface. */
  get mass(): Matrix6 {
    return this.tanks.reduce(
      (sum, { block, moments }) => plus(sum, massMatrix(block, moments)),
      ZERO_MATRIX,
    );
  }

  /** At the time of the velocity. */
  momentsNow({ moments, motion }: TankLiquid): MassMoments {
    return plus(moments, motion.drift, this.lastStep / 2);
  }

  /** At the time of the velocity. */
  get inertia(): Inertia {
    return {
      mass: this.tanks.reduce(
        (sum, tank) => plus(sum, massMatrix(tank.block, this.momentsNow(tank))),
        ZERO_MATRIX,
      ),
      relative: this.tanks.reduce((sum, { motion }) => plus(sum, motion.momentum), ZERO6),
    };
  }

  /** Moves the surface from the middle of the last step to the middle of this one. */
  advect(dt: number, stableStep: number, stepsTaken: number): void {
    const time = (this.lastStep + dt) / 2;
    const slack = Math.min(Math.max(stableStep / Math.max(time, dt), 1), MOST_SLACK);
    for (const tank of this.tanks) {
      tank.block.setParam(Param.Slack, [slack]);
      tank.advect(time, stepsTaken);
      tank.scheduleViscosity(Math.max(stableStep, dt), stepsTaken);
    }
  }

  /** Accelerates the liquid over a step, while the vehicle responds to its push. */
  accelerate(
    frame: Frame,
    dt: number,
    respond: (push: Push) => Response,
    isTrial = false,
  ): Outcome {
    const ratio = this.lastStep > 0 ? dt / this.lastStep : 0;
    const pushes = this.tanks.map((tank) =>
      predict(tank, frame, dt, ratio, isTrial ? 1 : tank.viscousSteps),
    );
    const total = pushes.reduce((sum, push) => ({
      wrench: plus(sum.wrench, push.wrench),
      carried: plus(sum.carried, push.carried),
    }));
    const { acceleration, wrenches } = this.project(this.tanks, respond(total), dt, !isTrial);
    return {
      acceleration: plus(frame.acceleration, acceleration),
      wrenches: pushes.map(({ wrench, carried }, index) =>
        minus(plus(wrench, wrenches[index]), apply(carried, acceleration)),
      ),
    };
  }

  endStep(dt: number): void {
    for (const tank of this.tanks) tank.endStep(dt);
    this.lastStep = dt;
  }

  undoStep(): void {
    for (const tank of this.tanks) tank.undoStep();
  }

  forgetPressure(): void {
    for (const tank of this.tanks) tank.forgetPressure();
  }

  /** The liquid of these tanks as their walls gain a velocity all at once: an impulse of pressure. */
  jolt(tanks: readonly TankLiquid[], velocity: Six): void {
    if (tanks.length === 0 || velocity.every((component) => component === 0)) return;
    for (const tank of tanks) {
      tank.forgetPressure();
      prepareImpulse(tank);
    }
    this.project(tanks, { acceleration: velocity }, 1, false);
    for (const tank of tanks) {
      tank.endStep(0);
      tank.forgetPressure();
      tank.forgetChange();
    }
  }

  private project(
    tanks: readonly TankLiquid[],
    response: Response,
    dt: number,
    isCushioned: boolean,
  ): Projection {
    const projection = project(tanks, response, dt, this.solver, isCushioned);
    if (!projection) throw new StepFailure('the pressure solver did not converge.');
    this.iterations = projection.iterations;
    return projection;
  }
}
