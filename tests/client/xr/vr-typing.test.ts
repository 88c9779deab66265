import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Keyboard } from '../../../client/xr/keyboard.ts';
import { MENU_ROWS } from '../../../client/xr/menu-rows.ts';
import { inLines } from '../../../client/xr/text-lines.ts';

function openKeyboard({ text = '', longest = 200, answers = [] } = {}) {
  const seen = { sent: [], isOpen: true };
  const keyboard = new Keyboard({
    text,
    longest,
    action: 'chat.send',
    submit: async (written) => (seen.sent.push(written), answers.shift()),
    close: () => (seen.isOpen = false),
  });
  const widgets = () => keyboard.rows().flat();
  const press = (...labels) => {
    for (const wanted of labels)
      widgets()
        .find(({ label, act }) => act && label === wanted)
        .act();
    return new Promise(setImmediate);
  };
  const shown = () => widgets().flatMap(({ label, isProse }) => (isProse ? label.split('\n') : []));
  return { keyboard, seen, press, shown };
}

describe("the wrist menu's keyboard", () => {
  it('writes Latin letters with one capital at a time, and fills the menu', async () => {
    const { keyboard, seen, press } = openKeyboard();
    await press('⇧', 'H', 'i', 'x', '⌫', 'Space', '2', '!', 'Send');
    expect(seen).toEqual({ sent: ['Hi 2!'], isOpen: false });
    expect(keyboard.rows()).toHaveLength(MENU_ROWS - 1);
  });

  it.each([
    [[...'tamayaー！'], 'たまやー！'],
    [[...'kittokonnya'], 'きっとこんや'],
    [['カナ', ...'ramune', 'カナ', ...'dayo'], 'ラムネだよ'],
    [[...'oden'], 'おでん'],
    [['カナ', ...'doragon'], 'ドラゴン'],
    [[...'ry', '⌫', 'a'], 'ら'],
    [[...'hon', 'ABC', ...'no', 'かな', ...'ne'], 'ほんnoね'],
  ])('turns the keys %j into %s', async (keys, text) => {
    const { seen, press } = openKeyboard();
    await press('かな', ...keys, 'Send');
    expect(seen.sent).toEqual([text]);
  });

  it('says when it is full, and erases no half of a character', async () => {
    const { press, shown } = openKeyboard({ text: 'a🎆', longest: 3 });
    await press('b');
    expect(shown()).toEqual(['a🎆▏', 'There is room for 3 characters.']);
    await press('⌫', 'b');
    expect(shown()).toEqual(['ab▏']);
  });

  it('sends once for two presses, and keeps a text that was refused', async () => {
    const { seen, press, shown } = openKeyboard({ text: 'Wow', answers: ['Not now.'] });
    await press('Send', 'Send');
    expect([seen, shown()]).toEqual([{ sent: ['Wow'], isOpen: true }, ['Wow▏', 'Not now.']]);
    await press('Send');
    expect(seen).toEqual({ sent: ['Wow', 'Wow'], isOpen: false });
  });
});

describe("a panel's lines", () => {
  it('break between words, sooner in Japanese, and never before a stop', () => {
    expect(inLines('Look at that dragon, everyone', 12)).toEqual(['Look at that ', 'dragon, ', 'everyone']);
    expect(inLines('花火です。花火です。', 8)).toEqual(['花火です。', '花火です。']);
  });

  it('hold all of any text, and none runs far over', () => {
    const anyText = fc.string({ unit: fc.constantFrom(...'aaab !竜あ🎆'), maxLength: 200, size: 'max' });
    fc.assert(
      fc.property(anyText, fc.integer({ min: 4, max: 80 }), (text, letters) => {
        const lines = inLines(text, letters);
        expect(lines.join('')).toBe(text);
        for (const line of lines) expect([...line].length).toBeLessThanOrEqual(letters + 2);
      }),
      { seed: 1, numRuns: 50 },
    );
  });
});
