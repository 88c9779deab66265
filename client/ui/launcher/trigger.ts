import { createStore } from 'zustand/vanilla';
import { goesInVolleys } from '../../../shared/effects/catalogue.ts';
import { printable } from '../../../shared/protocol/user-text.ts';
import { riseOf } from '../../../shared/show/show.ts';
import type { Order } from '../../../shared/sky/order.ts';
import { WakeLock } from '../../base/browser/wake-lock.ts';
import { t } from '../../base/text/language.ts';
import { FiringControl, type Launched, type Turn } from '../../guest/firing-control.ts';
import { profile } from '../../guest/profile.ts';
import type { ConnectionStatus, EventConnection } from '../../network/connection.ts';
import { readLaunch } from '../../network/live-sky.ts';
import { launcher } from './launcher-store.ts';

/** Milliseconds of vibration, and of stillness between. */
const BUZZES = { trigger: [15], firing: [70], burst: [30, 40, 110] };

export interface TriggerState {
  readonly status: ConnectionStatus | 'connecting';
  /** Whether the host takes launches. */
  readonly isOpen: boolean;
  /** It changes in place. The store announces each change. */
  readonly control?: FiringControl;
  /** The last of this guest's to go up. */
  readonly launched?: Turn<Launched>;
  /** It carries a message that others do not see. */
  readonly isMessageHidden?: boolean;
}

/** Whether this guest can fire, and what has become of their orders. */
export const trigger = createStore<TriggerState>(() => ({ status: 'connecting', isOpen: true }));

/** Only a page's first call has any effect. */
export function connectTrigger(connection: EventConnection): void {
  if (trigger.getState().control) return;
  const wakeLock = new WakeLock();
  const control = new FiringControl(connection, () => {
    const { launched } = control;
    if (launched && launched !== trigger.getState().launched) {
      navigator.vibrate?.(BUZZES.firing);
      setTimeout(() => navigator.vibrate?.(BUZZES.burst), 1000 * riseOf(launched.order));
      if (launched.order.message === printable(launcher.getState().message))
        launcher.setState({ message: '' });
    }
    wakeLock.want(control.wait !== undefined);
    trigger.setState({ launched });
    launcher.setState({ notice: undefined });
  });
  control.follow(connection);
  trigger.setState({ control, isOpen: connection.info.takesLaunches });

  connection.onState(({ dragons, shells }) => {
    const { order, update } = control.launched ?? {};
    const flight =
      order?.message && (dragons.get(`${update!.dragonId}`) ?? shells.get(`${update!.dragonId}`));
    const isMessageHidden = flight ? !readLaunch(flight).message : false;
    if (isMessageHidden !== trigger.getState().isMessageHidden) trigger.setState({ isMessageHidden });
  });
  connection.onState(() => {
    const isOpen = connection.info.takesLaunches;
    if (isOpen === trigger.getState().isOpen) return;
    control.forgetRefusal();
    trigger.setState({ isOpen });
  });
}

export function canFire({ status, isOpen, control }: TriggerState): boolean {
  return status === 'connected' && isOpen && control?.canFire === true;
}

export function fire(): void {
  const state = trigger.getState();
  if (!canFire(state)) return;
  navigator.vibrate?.(BUZZES.trigger);
  state.control!.fire(chosenOrder());
}

/** Calls a salvo with true, or joins the one with this id. */
export function fireTogether(salvo: true | string): void {
  navigator.vibrate?.(BUZZES.trigger);
  trigger.getState().control?.fireTogether(chosenOrder(), salvo);
}

function chosenOrder(): Order {
  const { choice, aim, message } = launcher.getState();
  return { ...choice, aim, name: profile.getState().name, message: printable(message) || undefined };
}

/** Each new object opens the viewer. */
export interface ViewerRequest {
  /** The id of the flight to follow. */
  readonly flight?: number;
}

export function requestToFollow({ order, update }: Turn<Launched>): ViewerRequest {
  return goesInVolleys(order.effect) ? {} : { flight: update.dragonId };
}

export interface StatusLine {
  readonly text: string;
  readonly isTrouble: boolean;
}

export function statusLineOf(
  { status, isOpen, control, isMessageHidden }: TriggerState,
  notice?: string,
): StatusLine {
  if (status !== 'connected' || !control)
    return { text: t(`connection.${status}`), isTrouble: status !== 'connecting' && status !== 'connected' };
  const news =
    isMessageHidden && !control.isWaiting && !control.isInTrouble
      ? t('launcher.messageHidden')
      : control.describe();
  return {
    text: notice ?? (isOpen ? news : t('firing.launches-closed')),
    isTrouble: control.isInTrouble,
  };
}
