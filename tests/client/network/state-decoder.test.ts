import { Encoder, Reflection, schema, t } from '@colyseus/schema';
import { expect, test } from 'vitest';
import { StateDecoder } from '../../../client/network/state-decoder.ts';
import { EventState } from '../../../shared/protocol/state.ts';

function decoded(state) {
  const encoder = new Encoder(state);
  const decoder = new StateDecoder();
  decoder.handshake(Reflection.encode(encoder));
  decoder.setState(encoder.encodeAll());
  return decoder.getState();
}

test('rooms share their classes and not their state', () => {
  const [first, second] = ['Spring', 'Summer'].map((title) => decoded(new EventState().assign({ title })));
  expect([first.title, second.title]).toEqual(['Spring', 'Summer']);
  expect(second.constructor).toBe(first.constructor);
  expect(second.wind).not.toBe(first.wind);
});

test('a server that was upgraded meanwhile is decoded as it now describes itself', () => {
  decoded(new EventState());
  const Later = schema({ title: t.string(), motto: t.string() }, 'Later');
  expect(decoded(new Later().assign({ title: 'Autumn', motto: 'Look up' })).toJSON()).toEqual({
    title: 'Autumn',
    motto: 'Look up',
  });
});
