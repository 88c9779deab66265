import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';

/**
 * Sends a host's request but for its body, and resolves once the server has read the headers and checked the secret.
 * `finish` sends the body and gives the answer, whose status is 0 if the connection was closed.
 */
export async function beginRequest(site, { code, secret }, method, path, body, headers = {}) {
  const bytes = Buffer.from(typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body));
  const sending = request(`${site.url}/api/events/${code}${path}`, {
    method,
    agent: false,
    headers: {
      ...headers,
      Authorization: `Bearer ${secret}`,
      Connection: 'keep-alive',
      'Content-Length': bytes.length,
      Expect: '100-continue',
    },
  });
  const answer = once(sending, 'response').then(
    async ([response]) => ({ status: response.statusCode, body: JSON.parse(await text(response)) }),
    () => ({ status: 0 }),
  );
  sending.on('error', () => {});
  await once(sending, 'continue');
  // This makes the same queries, and starts later.
  await (
    await fetch(`${site.url}/api/events/${code}/show`, { headers: { Authorization: `Bearer ${secret}` } })
  ).text();

  return {
    abandon: () => sending.destroy(),
    finish() {
      sending.end(bytes);
      return answer.finally(() => sending.destroy());
    },
  };
}
