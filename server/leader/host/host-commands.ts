import type { ConsoleView } from '../../../shared/protocol/host.ts';
import { DISMISSALS } from '../../../shared/protocol/messages.ts';
import type { EventLinks } from '../../../shared/site/event-links.ts';
import { Refused } from '../../base/refused.ts';
import { newSecret } from '../../base/secrets.ts';
import { type Target, numberOf } from '../../event/programme.ts';
import { prepareShow } from '../../show/show-preparation.ts';
import type { Host } from '../../store/authority.ts';
import { markDeleted } from '../../store/deletion.ts';
import { replaceLogo } from '../../store/logo-rows.ts';
import { type ActionOutcome, type EventAction, runAction } from './actions.ts';
import { consoleView } from './console-view.ts';
import type { EventParts } from './context.ts';
import type { HostRateLimiter } from './host-rate-limiter.ts';
import { stoppedIfOver } from './show-state.ts';
import { withShow } from './programme-edits.ts';

interface CommandDependencies {
  readonly hostRate: HostRateLimiter;
  /** Sends any change of the settings or the chat to the replicas. */
  broadcast(): void;
  onDeleted(): void;
}

/** Runs a host's requests, apart from music. Each change is made under the event's lock. */
export class HostCommands {
  readonly #parts: EventParts;
  readonly #leader: CommandDependencies;

  constructor(parts: EventParts, leader: CommandDependencies) {
    this.#parts = parts;
    this.#leader = leader;
  }

  /** Resolves once the action is stored and applied. */
  async act(host: Host, action: EventAction): Promise<ActionOutcome> {
    const { hostRate, broadcast } = this.#leader;
    hostRate.spend(this.#parts.event.record.code);
    return (await runAction({ ...this.#parts, host }, action).finally(broadcast)) ?? {};
  }

  view(host: Host, links: EventLinks): Promise<ConsoleView> {
    this.#parts.event.checkpoint();
    return consoleView(this.#parts, host, links);
  }

  /**
   * `show` is what `checkShow` gave, in base 64. `basis` is the revision that it replaces, or * for any.
   * Gives the new revision.
   */
  async saveShow(host: Host, show: string, basis: string, target: Target): Promise<number> {
    const { event } = this.#parts;
    this.#leader.hostRate.spend(event.record.code);
    const gzip = Buffer.from(show, 'base64');
    const prepared = await prepareShow(gzip, event.sky.physics);
    return event.writer.asHost(host, async () => {
      const { id } = numberOf(event.record, target.id);
      if (basis !== '*' && basis !== `"${event.shows.get(id)!.revision}"`)
        throw new Refused(412, {
          en: 'Not saved: somebody else has changed the show.',
          ja: '保存できませんでした。ほかの人がこの花火を変更しています。',
        });
      await event.change(host, (_record, time) =>
        withShow(event, id, prepared, gzip, target.isNamed ? stoppedIfOver(event, id, time) : {}),
      );
      this.#leader.broadcast();
      return event.record.lastRevision;
    });
  }

  /** `picture` is a checked image, with its bytes in base 64. With none, the logo goes. Gives the logo's address. */
  saveLogo(host: Host, picture?: { type: string; base64: string }): Promise<string | undefined> {
    const { event } = this.#parts;
    const { code } = event.record;
    const id = newSecret();
    this.#leader.hostRate.spend(code);
    return event.writer.asHost(host, async () => {
      await event.change(host, () => ({
        record: { logo: picture && { id, type: picture.type } },
        writeRows: (transaction) =>
          replaceLogo(transaction, code, picture && { id, bytes: Buffer.from(picture.base64, 'base64') }),
      }));
      this.#leader.broadcast();
      return event.info.logo;
    });
  }

  /** Marks the event as deleted and closes it. The caller then purges its rows. */
  async deleteEvent(host: Host): Promise<void> {
    const {
      event: { writer, journal },
      membership,
    } = this.#parts;
    await writer.asHost(host, () =>
      journal.runExclusive(() => markDeleted(writer.db, writer.code, { leader: writer.processId, host })),
    );
    membership.dismissEveryone(DISMISSALS.ended);
    this.#leader.onDeleted();
  }
}
