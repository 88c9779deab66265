import type { Request, Response } from 'express';
import { KEY_HEADER } from '../../../shared/protocol/event-file.ts';
import { RateLimiter } from '../../base/rate-limiter.ts';
import { Refused } from '../../base/refused.ts';
import { isSameSecret } from '../../base/secrets.ts';
import { uptime } from '../../base/uptime.ts';
import { socketAddressesOf } from '../../network/addresses.ts';
import { log } from '../../operations/log.ts';
import type { CreatedEvent, Destination } from '../../store/draft.ts';
import { eventLinks, hostKey } from '../common/links.ts';
import type { ApiOptions } from './context.ts';

/** For each address: events created, and wrong keys tried. */
const CREATION_RATE = { burst: 100, seconds: 10 };

/** What the routes that make a new event share: one rate limit, the operator's key and the answer. */
export class EventCreation {
  readonly #options: ApiOptions;
  readonly #rate = new RateLimiter(CREATION_RATE);

  constructor(options: ApiOptions) {
    this.#options = options;
  }

  /** The key is in its own header, or else is `bearer`. */
  authorize(request: Request, bearer = ''): void {
    const { createKey } = this.#options;
    if (!this.#rate.spend(request.ip ?? '', uptime()))
      throw new Refused(429, {
        en: 'Too many new events from this address. Wait a minute.',
        ja: '短い間に作ったイベントが多すぎます。1分ほど待ってください。',
      });
    const key = decodeURIComponent(request.get(KEY_HEADER) ?? '') || bearer;
    if (createKey !== undefined && !isSameSecret(key, createKey))
      throw new Refused(401, {
        en: 'Creating an event here needs the key from whoever runs the server.',
        ja: 'ここでイベントを作るには、サーバーの管理者から受け取るキーが必要です。',
      });
  }

  destinationFor(response: Response): Destination {
    const { leaders, registry } = this.#options;
    const waiting = new AbortController();
    if (response.closed) waiting.abort();
    response.once('close', () => waiting.abort());
    return { storage: leaders.storage, clock: registry.clock, signal: waiting.signal };
  }

  answer(request: Request, response: Response, { code, title, secret }: CreatedEvent): void {
    log.info({ event: code, address: request.ip }, 'Created an event');
    const links = eventLinks(this.#options.site, { code, title }, socketAddressesOf(request));
    response.status(201).json({ ...links, ...hostKey(links, secret) });
  }
}
