import { clamp } from '../../../shared/math/scalar.ts';
import { find } from '../../base/browser/elements.ts';
import { t } from '../../base/text/language.ts';
import { type LauncherStore, showFrom } from './launcher-store.ts';

/** How far a phone leans the mortar, in metres for each metre up: enough to cross the view, and to stay in it. */
const REACH = { x: 0.4, z: 0.25 };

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

function aimAt(launcher: LauncherStore, x: number, z: number): void {
  const aim = { x: rounded(x, REACH.x), z: rounded(z, REACH.z) };
  const before = launcher.getState().aim;
  if (aim.x !== before.x || aim.z !== before.z) launcher.setState({ aim });
}

/** Aim by dragging the sky, by tilting, or with two sliders for the keyboard. A flick upward fires. */
export function mountAiming(launcher: LauncherStore, sky: HTMLElement, fire: () => void): void {
  mountDragging(launcher, sky, fire);
  mountTilting(launcher, find('tilt', HTMLButtonElement));

  const [across, away] = ['across', 'away'].map((id) => find(id, HTMLInputElement));
  Object.assign(across, { min: -REACH.x, max: REACH.x });
  Object.assign(away, { min: -REACH.z, max: REACH.z });
  for (const slider of [across, away]) {
    slider.addEventListener('input', () => aimAt(launcher, across.valueAsNumber, -away.valueAsNumber));
  }
  showFrom(launcher, ({ aim }) => {
    for (const [slider, lean] of [
      [across, aim.x],
      [away, -aim.z],
    ] as const) {
      slider.valueAsNumber = lean;
      slider.ariaValueText = t('launcher.degrees', {
        degrees: Math.round((Math.atan(lean) * 180) / Math.PI),
      });
    }
  });
}

function mountDragging(launcher: LauncherStore, sky: HTMLElement, fire: () => void): void {
  let touches: { x: number; y: number; at: number; aim: { x: number; z: number } }[] = [];
  const note = ({ clientX: x, clientY: y, timeStamp: at }: PointerEvent) =>
    touches.push({ x, y, at, aim: launcher.getState().aim });

  // Otherwise Chrome takes a flick for a fling, and spends the next tap on stopping it.
  sky.addEventListener('touchstart', (event) => event.preventDefault(), { passive: false });

  sky.addEventListener('pointerdown', (event) => {
    if (!event.isPrimary) return;
    sky.setPointerCapture(event.pointerId);
    touches = [];
    note(event);
  });

  sky.addEventListener('pointermove', (event) => {
    if (!event.isPrimary || !sky.hasPointerCapture(event.pointerId)) return;
    const [{ x, y, aim }] = touches;
    const lean = LEAN_PER_DRAG / sky.clientWidth;
    aimAt(launcher, aim.x + lean * (event.clientX - x), aim.z + lean * (event.clientY - y));
    note(event);
  });

  sky.addEventListener('pointerup', (event) => {
    if (!event.isPrimary || !sky.hasPointerCapture(event.pointerId)) return;
    const start = touches.find(({ at }) => event.timeStamp - at <= FLICK.milliseconds);
    const rise = start ? start.y - event.clientY : 0;
    if (!start || rise < FLICK.pixels || Math.abs(event.clientX - start.x) > rise) return;

    // The flick itself is no part of the aim, but a flick alone goes the way it was thrown.
    const [first] = touches;
    const isQuick = event.timeStamp - first.at < QUICK_GESTURE;
    if (isQuick)
      aimAt(
        launcher,
        first.aim.x + (0.6 * (event.clientX - first.x)) / (first.y - event.clientY),
        first.aim.z,
      );
    else aimAt(launcher, start.aim.x, start.aim.z);
    fire();
  });
}

function mountTilting(launcher: LauncherStore, button: HTMLButtonElement): void {
  let listening: AbortController | undefined;

  function stop(notice?: string): void {
    listening?.abort();
    listening = undefined;
    button.ariaPressed = 'false';
    launcher.setState({ notice });
  }

  async function start(): Promise<void> {
    if (!isSecureContext) return stop(t('launcher.tiltInsecure'));
    const { signal } = (listening = new AbortController());
    button.ariaPressed = 'true';
    launcher.setState({ notice: t('launcher.tiltOn') });

    // However the phone is held at the first reading is straight up.
    let level: readonly [number, number] | undefined;
    const onTilt = ({ beta, gamma }: DeviceOrientationEvent) => {
      if (beta === null || gamma === null) return;
      level ??= [gamma, beta];
      const [right, toward] = [gamma - level[0], beta - level[1]].map((degrees) => degrees * LEAN_PER_DEGREE);
      const turn = ((screen.orientation?.angle ?? 0) * Math.PI) / 180;
      aimAt(
        launcher,
        right * Math.cos(turn) + toward * Math.sin(turn),
        toward * Math.cos(turn) - right * Math.sin(turn),
      );
    };
    addEventListener('deviceorientation', onTilt, { signal });

    const sensor = globalThis.DeviceOrientationEvent as { requestPermission?(): Promise<string> } | undefined;
    await sensor?.requestPermission?.().catch(() => {});
    setTimeout(() => level || signal.aborted || stop(t('launcher.tiltMissing')), SENSOR_TIMEOUT);
  }

  button.addEventListener('click', () => (listening ? stop() : void start()));
}
