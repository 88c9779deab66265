import { type Camera, CylinderGeometry, Group, type Mesh, TorusGeometry, Vector3 } from 'three';
import { EYE_HEIGHT } from '../../shared/crowd/seats.ts';
import { rideText } from '../guest/ride-text.ts';
import { type Ride, endRide, startRide } from '../guest/ride.ts';
import type { ViewerStore } from '../guest/viewer-store.ts';
import { RIDE_YAW } from '../render/camera/ride-path.ts';
import { pigment } from '../render/scene/palette.ts';
import { createSolid } from '../render/scene/solids.ts';
import type { Hand } from './hand.ts';
import type { Hands } from './hands.ts';
import { Panel } from './panel.ts';
import type { Rig } from './rig.ts';
import type { Targets } from './targets.ts';
import { createVignette } from './vignette.ts';
import type { Widget } from './widgets.ts';

/** Metres ahead of the guest, and from their eyes down to the foot of the panel. */
const DISTANCE = 1.5;
const DROP = 0.6;

/** Milliseconds for which a guest who has arrived is told about the fan, and how to end the ride. */
const HINT_TIME = 9000;

/** Metres. */
const PLATFORM = { radius: 0.5, rail: 0.95 };

const feet = new Vector3();

/** Something level to stand on, which stays still around the rider. */
function createPlatform(): Mesh {
  const { radius, rail } = PLATFORM;
  const bamboo = pigment('#d9b873');
  return createSolid((painter) => {
    painter.solid(new CylinderGeometry(radius, radius, 0.05, 24).translate(0, -0.025, 0), pigment('#27408f'));
    painter.solid(new TorusGeometry(radius, 0.014, 6, 32).rotateX(Math.PI / 2).translate(0, rail, 0), bamboo);
    for (let post = 0.5; post < 4; post++) {
      const foot = new Vector3().setFromCylindricalCoords(radius, RIDE_YAW + (post * Math.PI) / 2, 0);
      painter.tube([foot, foot.clone().setY(rail)], 0.012, 0.012, bamboo);
    }
  });
}

/** The ride in a headset: its offer, the level way down with a vignette, and the press that ends it. */
export class VrRide {
  readonly root = new Group();

  readonly #store: ViewerStore;
  readonly #ride: Pick<Ride, 'riding'>;
  readonly #rig: Rig;
  readonly #panel = new Panel(560, 2, 0.0017, { fitsRows: true });
  readonly #platform = createPlatform();
  readonly #vignette = createVignette();
  /** What the hint is about, and when that began. */
  readonly #hint = { subject: '', since: 0 };
  /** Radians in the guest's room: the way that they faced when the panel came up. */
  #panelYaw = 0;
  #isOn = false;

  constructor(store: ViewerStore, ride: Pick<Ride, 'riding'>, rig: Rig, head: Camera, targets: Targets) {
    this.#store = store;
    this.#ride = ride;
    this.#rig = rig;
    this.#panel.mesh.visible = this.#platform.visible = this.#vignette.visible = false;
    this.root.add(this.#panel.mesh, this.#platform);
    head.add(this.#vignette);
    targets.add(this.#panel);
  }

  get isOn(): boolean {
    return this.#isOn;
  }

  /** A button that starts it, while it is on offer. */
  get offer(): Widget | undefined {
    if (this.#isOn || this.#store.getState().rideOffer === undefined) return undefined;
    return { label: rideText('ride'), act: () => startRide(this.#store) };
  }

  end(): void {
    endRide(this.#store);
  }

  /** Call in each frame, before the rig's matrices are brought up to date. True if the ride has just begun or ended. */
  carry(): boolean {
    const { riding } = this.#ride;
    const wasOn = this.#isOn;
    this.#isOn = this.#platform.visible = this.#vignette.visible = riding !== undefined;
    if (!riding) {
      if (wasOn) this.#rig.goBack();
      return wasOn;
    }

    feet.copy(riding.eye).y -= EYE_HEIGHT;
    if (wasOn) this.#rig.root.position.add(feet).sub(this.#platform.position);
    else this.#rig.visit({ feet, yaw: RIDE_YAW });
    this.#platform.position.copy(feet);
    this.#platform.updateMatrixWorld();
    return !wasOn;
  }

  /** As a session begins or ends. The rig is then placed anew. */
  forget(): void {
    this.#isOn = false;
  }

  /** Its panel gives way to the menu, which has the offer too, and to any other panel before the guest. */
  show(hands: Hands, isCovered: boolean, now: number): void {
    const offer = this.offer;
    const lines = isCovered ? [] : this.#hintLines(hands, now);
    const rows: Widget[][] = lines.map((label) => [{ label }]);
    if (offer && !isCovered) rows.push([{ ...offer, isPrimary: true }]);
    if (!this.#panel.mesh.visible || this.#hint.since === now) this.#panelYaw = this.#rig.headYaw;
    this.#panel.mesh.visible = rows.length > 0;
    if (rows.length > 0) this.#panel.show(rows);
  }

  place(head: Vector3): void {
    const yaw = this.#rig.root.rotation.y + this.#panelYaw;
    const { mesh } = this.#panel;
    mesh.position.setFromCylindricalCoords(DISTANCE, yaw + Math.PI, -DROP).add(head);
    mesh.rotation.y = yaw;
    mesh.updateMatrixWorld();
    this.#panel.rest();
  }

  /** A bare hand that grips the fan seems to pinch, so its press ends the ride only if it is let go unwaved. */
  endsOnPress(hand: Hand, hands: Hands): boolean {
    if (hand.kind === 'controller' || this.#store.getState().fan !== 'ready') return true;
    return hand.kind === 'hand' && hand !== (hands.right ?? hands.left);
  }

  dispose(): void {
    this.#panel.dispose();
    // The head outlives the controls.
    this.root.add(this.#vignette);
  }

  #hintLines({ usesGaze, left, right }: Hands, now: number): string[] {
    const { fan } = this.#store.getState();
    const hint = this.#hint;
    const subject = `${fan} ${this.#isOn}`;
    if (subject !== hint.subject) Object.assign(hint, { subject, since: now });
    if (fan === 'away' || now - hint.since > HINT_TIME) return [];

    const holder = right ?? left;
    const ofFan = rideText(fan !== 'ready' ? fan : usesGaze && !holder ? 'pinchAndWave' : 'wave');
    if (!this.#isOn) return [ofFan];
    return [ofFan, rideText(holder?.kind === 'controller' ? 'pressToEnd' : 'pinchToEnd')];
  }
}
