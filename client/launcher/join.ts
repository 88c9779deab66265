import { type ConnectionStatus, type EventConnection, JoinError, joinEvent } from '../network/connection.ts';

const RETRY_MILLISECONDS = 2000;

/** Tries for as long as the server is out of reach. Gives nothing if the server turns this page away. */
export async function joinPatiently(
  code: string,
  onStatus: (status: ConnectionStatus) => void,
): Promise<EventConnection | undefined> {
  try {
    return await joinEvent(code, { onStatus });
  } catch (error) {
    if (!(error instanceof JoinError)) throw error;
    if (error.code !== 'unreachable') {
      onStatus(error.code === 'unknown-event' ? 'ended' : 'outdated');
      return undefined;
    }
  }

  onStatus('reconnecting');
  await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS * (0.5 + Math.random())));
  return joinPatiently(code, onStatus);
}
