import type { EventInfo } from '../../../shared/protocol/event-info.ts';
import type { ChatLine } from '../../../shared/protocol/messages.ts';
import { nameRuleOf } from '../../event/name-filter.ts';
import type { Chat } from '../guests/chat.ts';
import type { HostedEvent } from '../state/hosted-event.ts';
import type { ReplicaUpdate, Snapshot } from './replica-protocol.ts';
import type { Replicas } from './replicas.ts';

/** Sends the settings and the chat to the replicas. Both are replaced when they change, so they are compared by identity. */
export class Broadcaster {
  readonly #event: HostedEvent;
  readonly #chat: Chat;
  readonly #replicas: Replicas;
  #sent: { info?: EventInfo; muted?: readonly string[]; lines?: readonly ChatLine[] } = {};

  constructor(event: HostedEvent, chat: Chat, replicas: Replicas) {
    this.#event = event;
    this.#chat = chat;
    this.#replicas = replicas;
  }

  snapshot(): Snapshot {
    return {
      notices: [this.#settings(), { kind: 'chat', lines: this.#chat.shown }],
      time: this.#event.now(),
    };
  }

  sendChanges(): void {
    const {
      info,
      guests: { muted },
    } = this.#event;
    const lines = this.#chat.shown;
    if (info !== this.#sent.info || muted !== this.#sent.muted) this.#replicas.send(this.#settings());
    if (lines !== this.#sent.lines) this.#replicas.send({ kind: 'chat', lines });
    this.#sent = { info, muted, lines };
  }

  #settings(): ReplicaUpdate {
    const { record, info, guests } = this.#event;
    return {
      kind: 'setting',
      setting: { ...nameRuleOf(record), title: record.settings.title, info, muted: guests.muted },
    };
  }
}
