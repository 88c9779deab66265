import { expect, test } from 'vitest';
import { requestFor } from '../../../server/leader/methods.ts';

test('a call to a leader goes on the wire as released processes read it', () => {
  expect(JSON.stringify(requestFor('abc', 'chat.say', ['guest', undefined, 'Hello']))).toBe(
    '{"code":"abc","errand":"say","args":{"0":"guest","2":"Hello"}}',
  );
});
