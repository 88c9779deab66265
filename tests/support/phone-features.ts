/**
 * Runs in a page before its scripts. It imitates a phone's wake lock, which is taken from a page that is hidden, and
 * Safari's audio session, under which a microphone is refused to a page that only plays.
 */
export function imitatePhone() {
  const phone = (globalThis.phone = { locks: new Set(), contexts: [] });
  const session = { type: 'auto' };
  Object.defineProperty(navigator, 'audioSession', { value: session });

  if (isSecureContext) {
    const request = async () => {
      const lock = new EventTarget();
      lock.release = async () => phone.locks.delete(lock) && lock.dispatchEvent(new Event('release'));
      phone.locks.add(lock);
      return lock;
    };
    Object.defineProperty(navigator, 'wakeLock', { value: { request } });

    const { getUserMedia } = MediaDevices.prototype;
    MediaDevices.prototype.getUserMedia = async function (inputs) {
      if (session.type === 'playback') throw new DOMException('The session only plays.', 'InvalidStateError');
      return getUserMedia.call(this, inputs);
    };
  }

  globalThis.AudioContext = class extends AudioContext {
    index = phone.contexts.push(this);
  };

  phone.hide = (isHidden) => {
    Object.defineProperty(document, 'hidden', { value: isHidden, configurable: true });
    if (isHidden) for (const lock of phone.locks) void lock.release();
    document.dispatchEvent(new Event('visibilitychange'));
  };
}

export const locksOf = (page) => page.evaluate(() => globalThis.phone.locks.size);
