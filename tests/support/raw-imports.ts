import { readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';

// Lets Node itself import a shader as Vite does, with `?raw`.
registerHooks({
  load(url, context, nextLoad) {
    if (!url.endsWith('?raw')) return nextLoad(url, context);
    const source = `export default ${JSON.stringify(readFileSync(new URL(url), 'utf8'))};`;
    return { format: 'module', source, shortCircuit: true };
  },
});
