import { riseOf } from '../../../shared/show/show.ts';
import { find, setText } from '../../base/browser/elements.ts';
import { WakeLock } from '../../base/browser/wake-lock.ts';
import { describeWait } from '../../base/text/describe.ts';
import { t } from '../../base/text/language.ts';
import { FiringControl, type Launched, type Turn } from '../../guest/firing-control.ts';
import type { ConnectionStatus, EventConnection } from '../../network/connection.ts';
import { type LauncherStore, showFrom } from './launcher-store.ts';

/** Milliseconds of vibration, and of stillness between. */
const BUZZES = { trigger: [15], firing: [70], burst: [30, 40, 110] };

const COUNTDOWN_INTERVAL = 250;

/** The button that fires, and all that the guest is told of their order. */
export class Trigger {
  readonly #launcher: LauncherStore;
  readonly #onLaunch: (turn: Turn<Launched>) => void;
  readonly #wakeLock = new WakeLock();
  #control: FiringControl | undefined;
  #status: ConnectionStatus | 'connecting' = 'connecting';
  #isOpen = true;
  #launched: Turn<Launched> | undefined;

  constructor(launcher: LauncherStore, onLaunch: (turn: Turn<Launched>) => void) {
    this.#launcher = launcher;
    this.#onLaunch = onLaunch;
    showFrom(launcher, () => this.#show());
    setInterval(() => this.#showCountdown(), COUNTDOWN_INTERVAL);
  }

  connect(connection: EventConnection): void {
    this.#control = new FiringControl(connection, () => this.#onControlChange());
    this.#control.follow(connection);
    this.#show();
  }

  setStatus(status: ConnectionStatus): void {
    this.#status = status;
    this.#show();
  }

  setOpen(isOpen: boolean): void {
    if (isOpen === this.#isOpen) return;
    this.#isOpen = isOpen;
    this.#control?.forgetRefusal();
    this.#show();
  }

  fire(): void {
    if (!this.#canFire) return;
    const { choice, aim, name } = this.#launcher.getState();
    navigator.vibrate?.(BUZZES.trigger);
    this.#control!.fire({ ...choice, aim, name });
  }

  get #canFire(): boolean {
    return this.#status === 'connected' && this.#isOpen && this.#control?.canFire === true;
  }

  #onControlChange(): void {
    const { launched } = this.#control!;
    if (launched && launched !== this.#launched) {
      this.#launched = launched;
      navigator.vibrate?.(BUZZES.firing);
      setTimeout(() => navigator.vibrate?.(BUZZES.burst), 1000 * riseOf(launched.order));
      this.#onLaunch(launched);
    }
    this.#launcher.setState({ notice: undefined });
  }

  #show(): void {
    const control = this.#control;
    const isConnected = this.#status === 'connected' && control !== undefined;
    const text = isConnected
      ? (this.#launcher.getState().notice ??
        (this.#isOpen ? control.describe() : t('firing.launches-closed')))
      : t(`connection.${this.#status}`);
    const status = find('status', HTMLElement);
    setText(status, text);
    setText(find('viewer-status', HTMLElement), control?.wait === undefined ? '' : text);
    status.classList.toggle('trouble', isConnected ? control.isInTrouble : this.#status !== 'connecting');

    // A button that is truly disabled would drop the keyboard's focus at every launch.
    const button = find('fire', HTMLButtonElement);
    button.ariaDisabled = String(!this.#canFire);
    button.classList.toggle('meanwhile', control?.firesStreamers === true);
    setText(button, t(control?.firesStreamers ? 'firing.fireStreamer' : 'firing.fire'));
    this.#showCountdown();
  }

  #showCountdown(): void {
    const wait = this.#control?.wait;
    this.#wakeLock.want(wait !== undefined);
    find('countdown', HTMLElement).hidden = wait === undefined;
    setText(find('wait', HTMLElement), describeWait(wait ?? 0));
  }
}
