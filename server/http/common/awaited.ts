import type { NextFunction, Request, RequestHandler, Response } from 'express';

/** A route that waits for something. Whatever it throws goes to the error handler. */
export function awaited<Params = { code: string }>(
  handle: (request: Request<Params>, response: Response, next: NextFunction) => Promise<unknown>,
): RequestHandler<Params> {
  return (request, response, next) => void handle(request, response, next).catch(next);
}
