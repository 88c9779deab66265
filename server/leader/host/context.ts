import type { HostAction } from '../../../shared/protocol/host.ts';
import type { Host } from '../../store/authority.ts';
import type { Admission } from '../guests/admission.ts';
import type { Chat } from '../guests/chat.ts';
import type { Contestants } from '../guests/contestants.ts';
import type { GuestOrders } from '../guests/guest-orders.ts';
import type { Membership } from '../replication/membership.ts';
import type { HostedEvent } from '../state/hosted-event.ts';
import type { MusicUploads } from './music-uploads.ts';

/** The parts of a leader that a host's requests act on. */
export interface EventParts {
  readonly event: HostedEvent;
  readonly admission: Admission;
  readonly membership: Membership;
  readonly orders: GuestOrders;
  readonly chat: Chat;
  readonly contestants: Contestants;
  readonly uploads: MusicUploads;
}

export interface ActionContext extends EventParts {
  readonly host: Host;
}

export type ActionOf<Name extends HostAction['action']> = Extract<HostAction, { action: Name }>;
