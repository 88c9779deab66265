import { CommanderError } from 'commander';
import { vi } from 'vitest';
import { createProgram } from '../../../server/cli/program.ts';
import { log } from '../../../server/operations/log.ts';

const SHARED_EVENTS = [
  [process, 'SIGINT'],
  [process, 'SIGTERM'],
  ...['error', 'close', 'finish', 'end'].map((name) => [process.stdout, name]),
];

const withSubcommands = (command) => [command, ...command.commands.flatMap(withSubcommands)];

/** As `runEnryu(args, cwd).finished`, without the cost of a process. Only for commands that end by themselves. */
export async function runInProcess(args: readonly string[], cwd = process.cwd()) {
  const result = { code: 0, stdout: '', stderr: '' };
  const capture = (name) => (text) => ((result[name] += text), true);
  const spies = [
    vi.spyOn(process.stdout, 'write').mockImplementation(capture('stdout')),
    vi.spyOn(process.stderr, 'write').mockImplementation(capture('stderr')),
    vi.spyOn(console, 'log').mockImplementation((line) => capture('stdout')(`${line}\n`)),
    vi.spyOn(console, 'error').mockImplementation((line) => capture('stderr')(`${line}\n`)),
  ];
  const listenersBefore = SHARED_EVENTS.flatMap(([emitter, name]) => emitter.listeners(name));
  const [cwdBefore, levelBefore] = [process.cwd(), log.level];

  const program = createProgram();
  for (const command of withSubcommands(program)) command.exitOverride();
  try {
    process.chdir(cwd);
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    result.code = error.exitCode;
  } finally {
    process.chdir(cwdBefore);
    log.level = levelBefore;
    for (const spy of spies) spy.mockRestore();
    for (const [emitter, name] of SHARED_EVENTS)
      for (const listener of emitter.listeners(name))
        if (!listenersBefore.includes(listener)) emitter.off(name, listener);
  }
  return result;
}
