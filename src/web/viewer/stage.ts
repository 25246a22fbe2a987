/** The scene: the body with its tanks and arrows, sized to a unit sphere about the middle of the tanks. */
import { Box3, GridHelper, Group, Quaternion, Scene, Sphere, Vector3 } from 'three';
import type { Quaternion as Attitude } from '../../math/quaternion.js';
import { unrotate } from '../../math/quaternion.js';
import { unitAlong, type Vec3 } from '../../math/vector.js';
import type { TankOutline } from '../../output/report/data.js';
import { LINE_COLOURS, MOMENTUM_COLOUR, SPIN_COLOUR } from '../palette.js';
import { Arrow } from './arrow.js';
import { TankModel } from './tank-model.js';

export interface BodyState {
  /** Of the origin, in inertial axes. */
  position: Vec3;
  attitude: Attitude;
  /** Body axes. */
  angularVelocity: Vec3;
  /** Inertial axes. */
  angularMomentum: Vec3;
}

export type Viewpoint = 'body' | 'outside';

/** Shorter vectors, in SI units, point wherever round-off takes them. */
const NEGLIGIBLE = 1e-9;
const UP = new Vector3(0, 0, 1);
/** Between the lines of the floor. */
const TILE = 0.4;

export class Stage extends Scene {
  readonly tanks: TankModel[];
  private readonly body = new Group();
  private readonly floor = new GridHelper(12 * TILE, 12, '#ccd4e0', '#ccd4e0');
  private readonly spin = new Arrow('ω', SPIN_COLOUR, 0.78, 0.011, -0.6);
  private readonly momentum = new Arrow('L', MOMENTUM_COLOUR, 0.94, 0.008, 0.5);
  /** From inertial axes to the scene's. */
  private readonly upright: Quaternion;
  /** Of the tanks: metres, in body axes. */
  private readonly bounds: Sphere;

  /** @param up In inertial axes. */
  constructor(outlines: readonly TankOutline[], up: Vec3) {
    super();
    this.upright = new Quaternion().setFromUnitVectors(new Vector3(...up).normalize(), UP);
    this.tanks = outlines.map((outline) => new TankModel(outline));
    const vessel = new Group().add(...this.tanks);
    const box = new Box3().setFromObject(vessel);
    const { center, radius } = (this.bounds = box.getBoundingSphere(new Sphere()));
    vessel.scale.setScalar(1 / radius);
    vessel.position.copy(center).divideScalar(-radius);
    const reach = box.getSize(new Vector3()).divideScalar(2 * radius);
    const axes = [0, 1, 2].map((axis) =>
      new Arrow('xyz'[axis], LINE_COLOURS[axis], reach.getComponent(axis) + 0.2, 0.003).point(
        unitAlong(axis),
      ),
    );
    this.floor.rotation.x = Math.PI / 2;
    this.add(this.body.add(vessel, ...axes, this.spin, this.momentum), this.floor);
  }

  place(state: BodyState, viewpoint: Viewpoint): void {
    const { position, attitude, angularVelocity, angularMomentum } = state;
    const [w, x, y, z] = attitude;
    const turn = new Quaternion(x, y, z, w);
    this.spin.point(angularVelocity, NEGLIGIBLE);
    // Where the body cannot turn, the liquid's own angular momentum would only distract.
    this.momentum.point(unrotate(attitude, angularMomentum), NEGLIGIBLE);
    this.momentum.visible &&= this.spin.visible;
    this.floor.visible = viewpoint === 'outside';
    if (viewpoint === 'body') this.body.quaternion.identity();
    else this.body.quaternion.multiplyQuaternions(this.upright, turn);
    // The camera travels with the tanks, so it is the floor that slides.
    const travel = this.bounds.center
      .clone()
      .applyQuaternion(turn)
      .add(new Vector3(...position))
      .applyQuaternion(this.upright)
      .divideScalar(-this.bounds.radius);
    this.floor.position.set(travel.x % TILE, travel.y % TILE, -1);
  }
}
