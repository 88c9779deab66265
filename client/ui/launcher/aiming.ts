import { clamp } from '../../../shared/math/scalar.ts';
import { launcher } from './launcher-store.ts';

/** How far a phone leans the mortar, in metres for each metre up: enough to cross the view, and to stay in it. */
export const REACH = { x: 0.4, z: 0.25 };

/** Lean for a drag across the whole sky, and for each degree of tilt. */
const LEAN_PER_DRAG = 1;
const LEAN_PER_DEGREE = 0.016;

/** A flick rises by this many pixels within its last so many milliseconds. */
const FLICK = { pixels: 48, milliseconds: 120 };

/** Milliseconds. A gesture this short was all flick, and its slant is the aim. */
const QUICK_GESTURE = 300;

/** Milliseconds to wait for a first reading of the tilt. */
const SENSOR_TIMEOUT = 1500;

const rounded = (lean: number, most: number) => Math.round(100 * clamp(lean, -most, most)) / 100;

export function aimAt(x: number, z: number): void {
  const aim = { x: rounded(x, REACH.x), z: rounded(z, REACH.z) };
  const before = launcher.getState().aim;
  if (aim.x !== before.x || aim.z !== before.z) launcher.setState({ aim });
}

/** A drag aims, and a flick upward fires, until the returned function is called. */
export function aimByDragging(sky: HTMLElement, fire: () => void): () => void {
  let touches: { x: number; y: number; at: number; aim: { x: number; z: number } }[] = [];
  const note = ({ clientX: x, clientY: y, timeStamp: at }: PointerEvent) =>
    touches.push({ x, y, at, aim: launcher.getState().aim });

  function onDown(event: PointerEvent): void {
    if (!event.isPrimary) return;
    sky.setPointerCapture(event.pointerId);
    touches = [];
    note(event);
  }

  function onMove(event: PointerEvent): void {
    if (!event.isPrimary || !sky.hasPointerCapture(event.pointerId)) return;
    const [{ x, y, aim }] = touches;
    const lean = LEAN_PER_DRAG / sky.clientWidth;
    aimAt(aim.x + lean * (event.clientX - x), aim.z + lean * (event.clientY - y));
    note(event);
  }

  function onUp(event: PointerEvent): void {
    if (!event.isPrimary || !sky.hasPointerCapture(event.pointerId)) return;
    const start = touches.find(({ at }) => event.timeStamp - at <= FLICK.milliseconds);
    const rise = start ? start.y - event.clientY : 0;
    if (!start || rise < FLICK.pixels || Math.abs(event.clientX - start.x) > rise) return;

    // The flick itself is no part of the aim, but a flick alone goes the way it was thrown.
    const [first] = touches;
    const isQuick = event.timeStamp - first.at < QUICK_GESTURE;
    if (isQuick)
      aimAt(first.aim.x + (0.6 * (event.clientX - first.x)) / (first.y - event.clientY), first.aim.z);
    else aimAt(start.aim.x, start.aim.z);
    fire();
  }

  const listening = new AbortController();
  const { signal } = listening;
  // Otherwise Chrome takes a flick for a fling, and spends the next tap on stopping it.
  sky.addEventListener('touchstart', (event) => event.preventDefault(), { passive: false, signal });
  sky.addEventListener('pointerdown', onDown, { signal });
  sky.addEventListener('pointermove', onMove, { signal });
  sky.addEventListener('pointerup', onUp, { signal });
  return () => listening.abort();
}

/** The phone's tilt aims until `signal` aborts. `onMissing` is called if no reading comes. */
export async function aimByTilting(signal: AbortSignal, onMissing: () => void): Promise<void> {
  // However the phone is held at the first reading is straight up.
  let level: readonly [number, number] | undefined;
  const onTilt = ({ beta, gamma }: DeviceOrientationEvent) => {
    if (beta === null || gamma === null) return;
    level ??= [gamma, beta];
    const [right, toward] = [gamma - level[0], beta - level[1]].map((degrees) => degrees * LEAN_PER_DEGREE);
    const turn = ((screen.orientation?.angle ?? 0) * Math.PI) / 180;
    aimAt(right * Math.cos(turn) + toward * Math.sin(turn), toward * Math.cos(turn) - right * Math.sin(turn));
  };
  addEventListener('deviceorientation', onTilt, { signal });

  const sensor = globalThis.DeviceOrientationEvent as { requestPermission?(): Promise<string> } | undefined;
  await sensor?.requestPermission?.().catch(() => {});
  setTimeout(() => level || signal.aborted || onMissing(), SENSOR_TIMEOUT);
}
