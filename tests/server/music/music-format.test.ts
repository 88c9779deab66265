import { expect, test } from 'vitest';
import { formatOfType, musicTypeOf, readFormat } from '../../../server/music/format.ts';
import { ADTS, FLAC, MP3, WEBM, mp4Of, oggOf, wavWithTag, withId3 } from '../../support/music-files.ts';

const formatOf = (file, type) =>
  readFormat(async (start, length) => file.subarray(start, start + length), file.length, type);

test.each([
  ['MP3', false, MP3],
  ['MP3', false, withId3(70_000, MP3)],
  ['AAC', false, ADTS],
  ['FLAC', false, FLAC],
  ['WAV PCM', false, wavWithTag(1)],
  ['WAV PCM', false, wavWithTag(0xfffe, 3)],
  ['MP4 AAC', false, mp4Of('mp4a')],
  ['MP4 ALAC', false, mp4Of('alac')],
  ['Ogg Vorbis', true, oggOf('\x01vorbis')],
  ['Ogg Opus', true, oggOf('OpusHead')],
  ['Ogg FLAC', true, oggOf('\x7fFLAC')],
  ['Ogg Vorbis', true, withId3(300, oggOf('\x01vorbis'))],
  ['WebM', true, WEBM],
  ['MP4 Opus', true, mp4Of('Opus')],
  ['MP4 FLAC', true, mp4Of('fLaC', { brand: 'isom' })],
  ['MP4 Vorbis', true, mp4Of('mp4a', { objectType: 0xdd })],
  ['MP4', true, mp4Of('enca')],
  ['WAV ADPCM', true, wavWithTag(2)],
  ['WAV MP3', true, wavWithTag(0xfffe, 0x55)],
  ['WAV', true, wavWithTag(0x161)],
])('%s: mayNotPlayOnIphone is %s', async (format, mayNotPlayOnIphone, file) => {
  const type = await musicTypeOf(file);
  expect(type).toMatch(/^audio\//);
  expect(await formatOf(file, type)).toEqual({ format, mayNotPlayOnIphone });
});

test('a file that is cut off or damaged at any byte is still given a format', async () => {
  for (const [file, type] of [
    [mp4Of('mp4a'), 'audio/mp4'],
    [wavWithTag(0xfffe, 1), 'audio/wav'],
  ]) {
    for (let at = 12; at < file.length; at++) {
      const damaged = [0, 1, 0xff].map((value) => Buffer.from(file).fill(value, at, at + 1));
      for (const variant of [file.subarray(0, at), ...damaged])
        expect((await formatOf(variant, type)).format).toMatch(/^(MP4|WAV)/);
    }
  }
});

test('the stored type alone tells of Ogg and WebM', () => {
  expect(['audio/ogg', 'audio/webm', 'audio/mpeg'].map(formatOfType)).toEqual([
    { format: 'Ogg', mayNotPlayOnIphone: true },
    { format: 'WebM', mayNotPlayOnIphone: true },
    { format: 'MP3', mayNotPlayOnIphone: false },
  ]);
});
