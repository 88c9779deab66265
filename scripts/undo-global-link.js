// `npm install -g git+…` prepares its temporary clone with an inner install that inherits -g. That links the
// clone into the global folder; npm then unpacks through the link and deletes the clone, leaving nothing.
// This puts back the empty folder that npm expects. The inner install also sweeps away whatever was being
// unpacked there meanwhile, which is why package.json bundles its dependencies.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const { env, platform } = process;
const clone = realpathSync('.');
const isInnerInstall = '_PACOTE_NO_PREPARE_' in env;

if (env.npm_config_global_prefix && basename(clone).startsWith('git-clone') && !isInnerInstall) {
  const link = join(env.npm_config_global_prefix, platform === 'win32' ? '' : 'lib', 'node_modules/enryu');
  if (existsSync(link) && realpathSync(link) === clone) {
    unlinkSync(link);
    mkdirSync(link);
  }
}
