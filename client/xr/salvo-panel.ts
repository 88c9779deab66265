import type { Vector3 } from 'three';
import { describeShell } from '../base/text/describe.ts';
import { partyText } from '../base/text/party.ts';
import { party } from '../guest/party-news.ts';
import { leaveSalvo } from '../guest/party-requests.ts';
import { type SalvoView, viewSalvo } from '../guest/salvo-view.ts';
import type { EventConnection } from '../network/connection.ts';
import { Panel } from './panel.ts';
import type { Targets } from './targets.ts';
import type { VrFiring } from './vr-firing.ts';
import type { Rows, Widget } from './widgets.ts';

/** Metres ahead of the guest. Its foot is level with their eyes: over friends' heads, a notice and a ballot, and under the bursts. */
const DISTANCE = 2.2;

const ROWS = 4;

/** A party's call to fire together and its countdown, hung before the guest so that they need no menu to answer. */
export class SalvoPanel {
  readonly #panel = new Panel(600, ROWS, 0.0021, { fitsRows: true });
  readonly mesh = this.#panel.mesh;
  readonly #connection: EventConnection;
  readonly #firing: VrFiring;
  readonly #onCall: () => void;
  #salvo: SalvoView | undefined;
  /** Radians to the left in the guest's own room. */
  #turn = 0;

  /** `onCall` is called once for each salvo that the guest is asked to join. */
  constructor(connection: EventConnection, firing: VrFiring, targets: Targets, onCall: () => void) {
    this.#connection = connection;
    this.#firing = firing;
    this.#onCall = onCall;
    this.mesh.visible = false;
    this.mesh.pointerEventsOrder = 1;
    targets.add(this.#panel);
  }

  /** For the menu, beside its own trigger. There is none for a guest who is alone, or has joined. */
  get menuButton(): Widget | undefined {
    if (party.getState().news.friends === 0 || this.#salvo?.isIn) return undefined;
    return {
      label: partyText(this.#salvo ? 'joinShort' : 'call'),
      isPrimary: this.#salvo !== undefined,
      act: () => this.#firing.fireTogether(this.#salvo?.id ?? true),
    };
  }

  /** For the menu's status line, since the open menu may hide the panel. */
  get call(): string | undefined {
    const salvo = this.#salvo;
    return salvo && !salvo.isIn && !this.#firing.trouble ? `${salvo.headline} ${salvo.countdown}` : undefined;
  }

  /** It appears where the guest is facing, and stays there. Through a long wait it shows only with the menu, and hides no fireworks. */
  show(isMenuOpen: boolean, headYaw: number): void {
    if (!this.mesh.visible) this.#turn = headYaw;
    const salvo = viewSalvo(this.#connection);
    if (salvo && !salvo.isIn && salvo.id !== this.#salvo?.id) {
      this.#firing.forgetRefusal();
      this.#onCall();
    }
    this.#salvo = salvo;
    this.mesh.visible = salvo !== undefined && (isMenuOpen || !salvo.isIn || !salvo.isFarOff);
    // Over whoever stands before it, unless that would put it over the open menu too.
    this.#panel.drawInFront(!isMenuOpen);
    if (salvo) this.#panel.show(this.#rowsOf(salvo));
  }

  place(head: Vector3, roomYaw: number): void {
    const yaw = roomYaw + this.#turn;
    this.mesh.position.setFromCylindricalCoords(DISTANCE, yaw + Math.PI, 0).add(head);
    this.mesh.rotation.y = yaw;
    this.mesh.updateMatrixWorld();
    this.#panel.rest();
  }

  dispose(): void {
    this.#panel.dispose();
  }

  #rowsOf({ id, isIn, headline, countdown, deadline, members }: SalvoView): Rows {
    const join: Widget = {
      label: isIn ? partyText('isIn') : partyText('join', { what: describeShell(this.#firing.choice) }),
      span: 2.5,
      ...(!isIn && { isPrimary: true, act: () => this.#firing.fireTogether(id) }),
    };
    const stayOut = () => {
      party.setState({ declined: id });
      if (isIn) leaveSalvo(this.#connection);
    };
    const note = isIn ? '' : (this.#firing.trouble ?? deadline);
    return [
      [
        { label: headline, span: 4 },
        { label: countdown, isLarge: true },
      ],
      members.map(({ name, dye }) => ({ label: name, dye })),
      [{ label: partyText(isIn ? 'withdraw' : 'decline'), act: stayOut }, join],
      ...(note ? [[{ label: note }]] : []),
    ];
  }
}
