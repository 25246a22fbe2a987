/** The state of one run, and its step. */
import { FreeVehicle, startingVelocity } from './body/free-vehicle.js';
import { carryFrozen } from './body/frozen.js';
import { Loads } from './body/loads.js';
import { PrescribedVehicle } from './body/prescribed.js';
import type { Plan, Vehicle } from './body/vehicle.js';
import type { Case } from './case/model.js';
import { sampleColumns } from './case/names.js';
import type { Outcome } from './exchange.js';
import { Liquids } from './liquid/liquids.js';
import { massMatrix } from './liquid/moments.js';
import { gauge } from './liquid/probes.js';
import { HalfStepSeries, type Reading } from './math/half-step.js';
import { stableStep } from './pace.js';
import { sampleOf, type Sample } from './sample.js';
import type { PreparedCase } from './setup/prepared.js';
import { TankView } from './view/tank-view.js';

export class Run {
  time = 0;
  steps = 0;
  /** Of the steps that had a limit. */
  longestStep = 0;
  /** The age of the liquid's earlier velocity: the last step, and any short ones since. */
  trendTime = 0;
  /** Those that the run itself has given. */
  readonly warnings: string[] = [];
  readonly case: Case;
  readonly loads: Loads;
  vehicle: Vehicle;
  /** The acceleration, each tank's wrench, then each probe. */
  readonly forces = new HalfStepSeries();
  readonly views: readonly TankView[];
  private readonly gauges: (() => number)[];
  private readonly columns: readonly string[];

  constructor(
    readonly prepared: PreparedCase,
    readonly liquids: Liquids,
  ) {
    this.case = prepared.case;
    this.columns = sampleColumns(this.case);
    this.loads = new Loads(this.case.loads);
    this.gauges = this.case.probes.map((probe) =>
      gauge(liquids.tanks[prepared.tanks.findIndex(({ probes }) => probes.includes(probe))], probe),
    );
    this.views = liquids.tanks.map((tank, index) => new TankView(tank, prepared.tanks[index]));
    this.vehicle = this.newVehicle();
  }

  /** Gives the liquid its first velocity and pressure. */
  start(): void {
    const still = this.liquids.tanks.filter((_, index) => this.case.tanks[index].fill.still);
    this.liquids.jolt(still, this.vehicle.state.velocity);
    this.renewVehicle();
    this.findForces();
  }

  /** The first time after now that a step must not span. */
  get nextEvent(): number {
    const release = this.case.body?.releaseAt ?? 0;
    const fixed = [release, this.prepared.path.end].filter((event) => event > this.time);
    return Math.min(this.loads.nextSwitch(this.time), ...fixed);
  }

  /** Lets a held body go, if this is the time. The walls gain their rates all at once. */
  releaseIfDue(): void {
    const { body } = this.case;
    if (!body || this.time === 0 || this.time !== body.releaseAt) return;
    if (!this.case.frozen) this.liquids.jolt(this.liquids.tanks, startingVelocity(body));
    this.vehicle = this.newVehicle(true);
  }

  /** At its starting pose if it is free, and else where its path is now. */
  renewVehicle(): void {
    this.vehicle = this.newVehicle();
  }

  get stableStep(): number {
    return stableStep(this.case, this.time, this.vehicle, this.liquids);
  }

  /**
   * The surface lives at half steps and the velocity at whole ones, which neither damps nor feeds waves.
   * @param repaid The share of the volume lost to rounding that this step gives back. It does so by a
   * velocity that lasts into the next step, which would multiply it if that is much the longer.
   */
  stepTo(end: number, stable: number, repaid = 1): void {
    const { time, liquids, vehicle } = this;
    const { path } = this.prepared;
    // Past the end of a table this throws, before anything has changed.
    if (end > path.end) path.at(end);
    const dt = end - time;
    const { frozen } = this.case;
    if (!frozen) liquids.advect(dt, stable, this.steps);
    const plan = vehicle.plan(time, dt, liquids.mass);
    const outcome = frozen ? this.carryFrozen(plan) : this.stepLiquid(plan, dt, repaid);
    vehicle.advance(time, dt, outcome, liquids.inertia);
    plan.learn(outcome);
    this.forces.add(this.reading(time + dt / 2, time, outcome));
    this.time = end;
    this.steps++;
  }

  /** Over a time too short for the liquid to change in. The body still takes its loads' impulse. */
  coastTo(end: number): void {
    const { time, vehicle, prepared } = this;
    if (end > prepared.path.end) prepared.path.at(end);
    vehicle.coast(time, end - time, this.liquids.inertia);
    this.time = end;
  }

  /**
   * The forces at this instant, from steps that are tried and taken back. The second refines the first.
   * @param since When the loads are read: the start of the step that has just ended.
   */
  findForces(since = this.time): void {
    const { time, liquids, vehicle } = this;
    const { step = Infinity, maxStep = Infinity, end } = this.case.time;
    liquids.forgetPressure();
    for (let trial = 0; trial < 2; trial++) {
      const plan = vehicle.plan(this.case.body ? since : time, 0, liquids.mass, true);
      const dt = Math.min(this.stableStep, step, maxStep, end);
      const outcome = this.case.frozen
        ? this.carryFrozen(plan)
        : liquids.accelerate(plan.frame, dt, plan.respond, true);
      liquids.undoStep();
      plan.learn(outcome);
      this.forces.restart(this.reading(time, since, outcome));
    }
  }

  sample(): Sample {
    return sampleOf(
      this.columns,
      this.case,
      this.time,
      this.vehicle,
      this.liquids,
      this.forces.at(this.time),
    );
  }

  private stepLiquid({ frame, respond }: Plan, dt: number, repaid: number): Outcome {
    const { liquids } = this;
    const owed = liquids.tanks.map(({ roundedOutflow }) => roundedOutflow);
    for (const tank of liquids.tanks) tank.roundedOutflow *= repaid;
    // The surface has moved, so all that still reads the last step is the extrapolation of velocity.
    liquids.lastStep = this.trendTime;
    const outcome = liquids.accelerate(frame, dt, respond);
    liquids.tanks.forEach((tank, index) => (tank.roundedOutflow = owed[index]));
    liquids.endStep(dt);
    this.trendTime = dt;
    return outcome;
  }

  private carryFrozen(plan: Plan): Outcome {
    const masses = this.liquids.tanks.map(({ block, moments }) => massMatrix(block, moments));
    return carryFrozen(masses, plan);
  }

  private reading(time: number, since: number, { wrenches }: Outcome): Reading {
    const values = this.vehicle.acceleration.concat(
      ...wrenches,
      this.gauges.map((read) => read()),
    );
    return { time, values, drive: this.loads.fingerprint(since) };
  }

  private newVehicle(isLetGo = false): Vehicle {
    const { body, gravity } = this.case;
    if (!body) return new PrescribedVehicle(this.prepared.path, gravity, this.time);
    return new FreeVehicle(
      { ...this.case, body },
      this.loads,
      this.liquids.inertia,
      !isLetGo && body.releaseAt > 0 && this.time <= body.releaseAt,
    );
  }
}
