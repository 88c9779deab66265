/**
 * The architecture, as the linter holds it. For each folder, its subfolders from the top layer down: a line may import
 * only from the lines below it, and two names on one line may not import each other. `.` stands for the folder's own
 * files.
 */
export const LAYERS: Readonly<Record<string, readonly string[]>> = {
  '': ['client server', 'shared shaders'],

  client: ['pages .', 'xr ui', 'guest stalls', 'render audio', 'smoke network', 'base'],
  'client/pages': ['home launcher viewer host poster film bench check'],
  'client/pages/film': ['.', 'picture sound file', 'plan'],
  'client/pages/host': ['.', 'editor megaphone', 'common'],
  'client/pages/host/editor': ['.', 'import compose'],
  'client/pages/viewer': ['.', 'hud'],
  'client/ui': ['launcher', 'keep', '.'],
  'client/stalls': ['.', 'steam water ramune', 'common'],
  'client/render': ['.', 'card flags', 'camera crowd slices sketch pacing print video', 'scene'],
  'client/smoke': ['worker', '.', 'density threads', 'maps', 'bricks', 'flow', 'path gpu', 'physics output'],
  'client/audio': ['megaphone', '.'],
  'client/network': ['feed', '.'],
  'client/base': ['text', 'browser'],
  'client/base/text': ['.', 'host'],

  server: [
    'cli',
    '.',
    'http',
    'room registry event-file',
    'leader',
    'sky cluster music',
    'store show',
    'event',
    'network tls operations scheduling image words glyphs',
    'base',
  ],
  'server/cli': ['.', 'song'],
  'server/http': ['.', 'api invitation', 'common'],
  'server/room': ['.', 'avatars', 'replica'],
  'server/leader': ['.', 'host megaphone', 'replication', 'guests', 'state'],

  shared: ['protocol', 'show crowd', 'sky song', 'flight', 'effects wind', 'math site'],
  'shared/show': ['examples files compose', '.'],
  'shared/show/files': ['.', 'formats', 'shells', 'cells', 'source', 'report'],
};
