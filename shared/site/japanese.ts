const JAPANESE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]/u;

export function hasJapanese(text: string): boolean {
  return JAPANESE.test(text);
}
