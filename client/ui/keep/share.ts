/** Whether the system's share sheet takes this. Over plain HTTP there is none. */
export function canShare(data: ShareData): boolean {
  return navigator.canShare?.(data) ?? false;
}

/** Call it in a press, before anything is awaited. False if the sheet failed, but not if the guest closed it. */
export function share(data: ShareData): Promise<boolean> {
  return navigator.share(data).then(
    () => true,
    // The second is for a press while the sheet is already open.
    ({ name }: Error) => name === 'AbortError' || name === 'InvalidStateError',
  );
}
