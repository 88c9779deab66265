import { positionAt } from '../../../shared/show/transport.ts';
import type { Access } from '../../event/access.ts';
import type { ActionContext, ActionOf } from './context.ts';

/** Guests who are here, or just were, stay admitted whatever is now required of others. */
function keepPresentGuests({ event, admission, host }: ActionContext): Promise<void> {
  return admission.keepAdmitted(event.attendance.countedAsHere(event.sky.time), host);
}

export async function changeAccess(context: ActionContext, { access }: { access: Access }): Promise<void> {
  await keepPresentGuests(context);
  await context.event.change(context.host, () => ({ record: { access } }));
}

export async function changeSettings(
  context: ActionContext,
  { action: _action, ...changes }: ActionOf<'settings'>,
): Promise<void> {
  const { event, host } = context;
  if (changes.isLocked) await keepPresentGuests(context);
  await event.change(host, ({ settings, transport }, time) => {
    // A show that stops repeating plays out the lap that it is in.
    const { period } = event.info;
    const laps =
      period && changes.repeats === false
        ? period * Math.max(0, Math.floor(positionAt(transport, time) / period))
        : 0;
    const rewound = laps > 0 ? { ...transport, position: transport.position - laps, from: 0 } : transport;
    return { record: { settings: { ...settings, ...changes }, transport: rewound } };
  });
}
