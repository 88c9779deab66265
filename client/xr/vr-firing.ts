import type { Order } from '../../shared/sky/order.ts';
import { readStored, store } from '../base/browser/stored.ts';
import { describeWait } from '../base/text/describe.ts';
import { type Choice, readChoice } from '../guest/choice.ts';
import { FiringControl } from '../guest/firing-control.ts';
import { profile } from '../guest/profile.ts';
import type { Feed } from '../network/feed/feed.ts';
import type { LiveSky } from '../network/live-sky.ts';
import type { Dots } from './dots.ts';
import type { Hand } from './hand.ts';
import { MortarPath } from './mortar-path.ts';
import { Mortar } from './mortar.ts';
import type { Targets } from './targets.ts';

/** Firing in a headset: the chosen firework, from the menu or from the guest's own mortar. */
export class VrFiring {
  readonly mortar: Mortar;
  choice: Choice = readChoice(readStored('choice'));

  readonly #control: FiringControl;
  readonly #path: MortarPath;
  readonly #unfollow: (() => void) | undefined;

  constructor(feed: Feed, targets: Targets, onChange: () => void) {
    this.mortar = new Mortar(targets, (hand) => this.#fireMortar(hand));
    this.#path = new MortarPath(this.mortar);
    this.#control = new FiringControl(feed, onChange);
    this.#unfollow = feed.connection && this.#control.follow(feed.connection);
  }

  get firesStreamers(): boolean {
    return this.#control.firesStreamers;
  }

  /** Why the last order was refused, if it was. */
  get trouble(): string | undefined {
    return this.#control.isInTrouble ? this.#control.describe() : undefined;
  }

  forgetRefusal(): void {
    this.#control.forgetRefusal();
  }

  /** What became of the last order, and how long is left to wait. */
  describe(): string {
    const { wait } = this.#control;
    return this.#control.describe() + (wait === undefined ? '' : ` ${describeWait(wait)}`);
  }

  choose(choice: Choice): void {
    store('choice', (this.choice = choice));
  }

  /** From a mortar on the far bank. */
  fire(): void {
    this.#control.fire(this.#order());
  }

  /** Calls a salvo with true, or joins the one with this id. */
  fireTogether(salvo: true | string): void {
    this.#control.fireTogether(this.#order(), salvo);
  }

  drawPath(dots: Dots, sky: LiveSky, time: number): void {
    this.#path.draw(dots, this.choice, sky, time);
  }

  dispose(): void {
    this.#unfollow?.();
    this.mortar.dispose();
  }

  #order(): Order {
    return { ...this.choice, name: profile.getState().name };
  }

  #fireMortar(hand: Hand): void {
    if (this.#control.canFire) hand.buzz(1, 90);
    this.#control.fire({ ...this.#order(), aim: { ...this.mortar.aim }, mortar: this.mortar.site });
  }
}
