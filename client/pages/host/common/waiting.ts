import type { ConsoleView } from '../../../../shared/protocol/host.ts';

/** How many names, messages, drawings and lines of chat wait for a verdict. */
export function toJudgeIn({ namesToApprove, messages, drawings, chat }: ConsoleView): number {
  const waiting = messages.filter(({ status }) => status === 'waiting');
  return (
    namesToApprove.length + waiting.length + drawings.length + chat.filter(({ isHeld }) => isHeld).length
  );
}
