import { type Request, Router } from 'express';
import { isSameSecret } from '../base/secrets.ts';
import { metrics } from '../operations/metrics.ts';
import { awaited } from './common/awaited.ts';
import { bearerOf } from './common/bearer.ts';

export interface OperationsOptions {
  /** With none, only this machine may read the metrics. */
  readonly metricsKey?: string;
  /** What keeps this process from taking guests, if anything. */
  notReadyReason(): Promise<string | undefined>;
}

/** What a proxy passes on comes from this machine too, and says so. */
function isFromThisMachine(request: Request): boolean {
  const isForwarded = ['X-Forwarded-For', 'Forwarded', 'X-Real-IP'].some((name) => request.get(name));
  return !isForwarded && /^(::1$|(::ffff:)?127\.)/.test(request.socket.remoteAddress ?? '');
}

/** Health checks and metrics. */
export function operationsRoutes({ metricsKey, notReadyReason }: OperationsOptions): Router {
  const routes = Router();
  routes.use(['/healthz', '/readyz', '/metrics'], (_request, response, next) => {
    response.set('Cache-Control', 'no-store').type('text');
    next();
  });

  routes.get('/healthz', (_request, response) => response.send('ok\n'));
  routes.get(
    '/readyz',
    awaited(async (_request, response) => {
      const cause = await notReadyReason();
      response.status(cause ? 503 : 200).send(`${cause ?? 'ready'}\n`);
    }),
  );
  routes.get(
    '/metrics',
    awaited(async (request, response) => {
      if (
        metricsKey === undefined
          ? isFromThisMachine(request)
          : isSameSecret(bearerOf(request) ?? '', metricsKey)
      )
        response.set('Content-Type', metrics.contentType).send(await metrics.metrics());
      else response.status(403).send('The metrics need the key that --metrics-key sets.\n');
    }),
  );
  return routes;
}
