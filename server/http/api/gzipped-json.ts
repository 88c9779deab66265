import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import type { Request, Response } from 'express';
import { inTimeSlices } from '../../scheduling/time-slices.ts';

/** Sends JSON that is already gzipped, and unpacks it only for a client that does not take gzip. */
export async function sendGzippedJson(request: Request, response: Response, gzip: Buffer): Promise<void> {
  if (request.fresh) return void response.status(304).end();
  response.type('json').vary('Accept-Encoding');
  const takesGzip = request.acceptsEncodings('gzip');
  if (takesGzip) response.set({ 'Content-Encoding': 'gzip', 'Content-Length': gzip.length });

  const pieces = inTimeSlices(gzip);
  // It fails only when the client has gone.
  await (takesGzip ? pipeline(pieces, response) : pipeline(pieces, createGunzip(), response)).catch(() => {});
}
