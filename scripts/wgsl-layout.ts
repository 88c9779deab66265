export const COLUMN_LIMIT = 110;

const INDENT = '  ';

/** A directive such as `#include`, a comment, a line break, or one character of code. */
const TOKEN = /^[ \t]*#.*|\/\/.*|\/\*[^]*?\*\/|[^]/gm;

const isOpener = (token: string) => token === '(' || token === '[' || token === '{';
const isCloser = (token: string) => token === ')' || token === ']' || token === '}';
const isRemark = (token: string) => token.length > 1;
const isSpace = (token: string) => token === ' ' || token === '\t';

/**
 * Lays WGSL out with one statement a line, indented by bracket depth, with no runs of blank lines or spaces.
 * It changes only white space, and leaves spaces round operators and the wrapping of long lines to the author.
 */
export function layOutWgsl(source: string): string {
  const tokens = source.replaceAll('\r\n', '\n').match(TOKEN) ?? [];
  const text = indent(splitLines(tokens)).join('\n');
  return `${text.replaceAll(/\n{3,}/g, '\n\n').trim()}\n`;
}

function splitLines(tokens: readonly string[]): string[][] {
  let line: string[] = [];
  const lines = [line];
  const brackets: string[] = [];
  let last = '';

  for (const token of tokens) {
    if (token === '\n') {
      lines.push((line = []));
      last = '';
    } else if (isSpace(token)) {
      if (line.length > 0 && line.at(-1) !== ' ') line.push(' ');
    } else if (isRemark(token)) {
      line.push(token.trim());
    } else {
      if (breaksBetween(last, token, brackets.at(-1) === '(')) lines.push((line = []));
      if (isOpener(token)) brackets.push(token);
      if (isCloser(token)) brackets.pop();
      line.push(token);
      last = token;
    }
  }
  return lines;
}

function breaksBetween(last: string, next: string, inParentheses: boolean): boolean {
  if (last === '') return false;
  if (next === '}') return last !== '{';
  // The semicolons of a `for` stand in parentheses.
  return last === '{' || (last === ';' && !inParentheses);
}

function indent(lines: readonly string[][]): string[] {
  /** The brackets that are open, each with the depth at which it closes. */
  const open: { bracket: string; depth: number }[] = [];
  let statementDepth = 0;
  let unfinished = false;

  return lines.map((tokens) => {
    const text = tokens.join('').trim();
    const code = tokens.filter((token) => !isRemark(token) && !isSpace(token));
    const enclosing = open.at(-1);
    const inBlock = !enclosing || enclosing.bracket === '{';

    let depth = enclosing ? enclosing.depth + 1 : 0;
    if (isCloser(code[0] ?? '')) depth = Math.max(0, depth - 1);
    else if (inBlock && unfinished && code[0] !== '{') depth += 1;
    if (inBlock && !unfinished) statementDepth = depth;

    for (const token of code) {
      if (isOpener(token)) open.push({ bracket: token, depth: token === '{' ? statementDepth : depth });
      if (isCloser(token)) open.pop();
    }
    if (code.length > 0) unfinished = leavesUnfinished(code.join(''), open.at(-1)?.bracket);

    return text && INDENT.repeat(depth) + text;
  });
}

function leavesUnfinished(code: string, openBracket = '{'): boolean {
  if (openBracket !== '{') return true;
  const onlyAttributes = /^(@\w+(\(.*\))?)+$/.test(code);
  return !onlyAttributes && !/[;{},]$/.test(code);
}
