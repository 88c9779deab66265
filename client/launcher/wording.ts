import type { LaunchRequest, LaunchUpdate } from '../../shared/protocol/messages.ts';
import type { ConnectionStatus } from '../network/connection.ts';

export const CONNECTION_WORDING: Record<ConnectionStatus, string> = {
  connected: 'Ready when you are.',
  reconnecting: 'Reconnecting…',
  outdated: 'The festival has been updated. Reload this page.',
  ended: 'This event has ended.',
  left: 'You have left the event.',
};

export function describeLaunch({ color }: LaunchRequest, update: LaunchUpdate): string {
  if (update.status === 'refused') return `Not fired. ${update.reason}`;
  if (update.status === 'launched') return `Launched! Look for your ${color} dragon.`;
  return `The sky is full. You are number ${update.position} in the queue.`;
}

/** A positive spin turns clockwise, seen from above. */
export function describeSpin(spin: number): string {
  if (spin === 0) return '0, a straight fall';
  return `${Math.abs(spin).toFixed(1)} ${spin > 0 ? 'clockwise' : 'anticlockwise'}`;
}
