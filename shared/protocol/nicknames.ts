import type { Language } from '../site/bilingual.ts';

export const ANIMALS: Readonly<Record<Language, readonly string[]>> = {
  en: 'Heron,Tanuki,Fox,Crane,Otter,Cicada,Carp,Swallow,Firefly,Turtle,Rabbit,Frog'.split(','),
  ja: 'サギ,タヌキ,キツネ,ツル,カワウソ,セミ,コイ,ツバメ,ホタル,カメ,ウサギ,カエル'.split(','),
};

const NICKNAME = new RegExp(`^(?:${Object.values(ANIMALS).flat().join('|')}) [1-9]\\d$`);

/** An animal and a number, such as "Otter 42". */
export function randomNickname(language: Language): string {
  const animals = ANIMALS[language];
  return `${animals[Math.floor(Math.random() * animals.length)]} ${10 + Math.floor(90 * Math.random())}`;
}

/** Whether `randomNickname` could have given it. Such a name needs no approval. */
export function isNickname(name: string): boolean {
  return NICKNAME.test(name);
}
