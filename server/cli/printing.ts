import type { Command } from 'commander';
import type { Bilingual, Language } from '../../shared/site/bilingual.ts';
import { Refused } from '../base/refused.ts';
import { SetupError } from '../base/setup-error.ts';
import { reporting } from './reporting.ts';
import { languageOf } from './show-file.ts';

/** Prints what the work gives, or why it was refused, in the user's language. */
export function printing<Options extends { readonly lang?: Language }>(
  work: (argument: string, options: Options) => Promise<string | Bilingual>,
): (argument: string, options: Options, command: Command) => Promise<void> {
  return (argument, options, command) =>
    reporting(command, async () => {
      const language = languageOf(options);
      const result = await work(argument, options).catch((error: unknown) => {
        throw error instanceof Refused ? new SetupError(error.reason[language]) : error;
      });
      console.log(typeof result === 'string' ? result : result[language]);
    });
}
