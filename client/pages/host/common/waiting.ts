import type { ConsoleView } from '../../../../shared/protocol/host.ts';

/** How many names and lines of chat wait for a verdict. */
export function toJudgeIn({ namesToApprove, chat }: ConsoleView): number {
  return namesToApprove.length + chat.filter(({ isHeld }) => isHeld).length;
}
