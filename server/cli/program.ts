import { Command } from 'commander';
// oxlint-disable-next-line enryu/layers -- The manifest is data, and belongs to no layer.
import manifest from '../../package.json' with { type: 'json' };
import type { PageSource } from '../http/pages.ts';
import { eventCommand } from './event.ts';
import { flyCommand } from './fly.ts';
import { hostLinkCommand } from './host-link.ts';
import { serveCommand } from './serve.ts';
import { showCommand } from './show.ts';

/** The `enryu` command. A checkout passes `pages` to build the client first, or to serve it from source. */
export function createProgram(pages?: PageSource): Command {
  const program = new Command('enryu').description(manifest.description).version(manifest.version);
  program
    .addCommand(serveCommand(pages))
    .addCommand(showCommand())
    .addCommand(eventCommand())
    .addCommand(hostLinkCommand())
    .addCommand(flyCommand());

  for (const command of [program, ...program.commands.flatMap((each) => [each, ...each.commands])]) {
    // Commander puts "Did you mean" on a line of its own.
    command.configureOutput({
      outputError: (text, write) => write(`${text.trim().replaceAll('\n', ' ')}\n`),
    });
  }
  return program;
}
