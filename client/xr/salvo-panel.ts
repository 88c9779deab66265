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

/** Metres ahead of the guest, and from their eyes down to its foot: where a ballot hangs, or under one. */
const DISTANCE = 2;
const DROP = 0.76;
const DROP_UNDER_BALLOT = 1.25;

const ROWS = 4;

/** A party's call to fire together and its countdown, hung before the guest so that they need no menu to answer. */
export class SalvoPanel {
  readonly #panel = new Panel(600, ROWS, 0.0021, { fitsRows: true });
  readonly mesh = this.#panel.mesh;
  readonly #connection: EventConnection;
  readonly #firing: VrFiring;
  readonly #onCall: () => void;
  #salvo: SalvoView | undefined;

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
      label: this.#salvo ? `${partyText('joinShort')} ${this.#salvo.countdown}` : partyText('call'),
      isPrimary: this.#salvo !== undefined,
      act: () => this.#firing.fireTogether(this.#salvo?.id ?? true),
    };
  }

  /** It is drawn over whoever stands before it, unless that would put it over the open menu too. */
  show(isMenuOpen: boolean): void {
    const salvo = viewSalvo(this.#connection);
    if (salvo && !salvo.isIn && salvo.id !== this.#salvo?.id) this.#onCall();
    this.#salvo = salvo;
    this.mesh.visible = salvo !== undefined;
    this.#panel.drawInFront(!isMenuOpen);
    if (salvo) this.#panel.show(this.#rowsOf(salvo));
  }

  place(head: Vector3, yaw: number, isUnderBallot: boolean): void {
    const drop = isUnderBallot ? DROP_UNDER_BALLOT : DROP;
    this.mesh.position.setFromCylindricalCoords(DISTANCE, yaw + Math.PI, -drop).add(head);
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
