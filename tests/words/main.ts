import { Command, Option } from 'commander';
import { wordFilter } from '../../server/words/word-filter.ts';
import { DEBIAN_PACKAGES, halfOf, readCorpora } from './corpora.ts';
import { ENGLISH_DISGUISES, JAPANESE_DISGUISES } from './disguises.ts';
import { timings } from './timing.ts';

const command = new Command('npm run words --')
  .description(
    `Measures the word filter on text that others wrote. It needs: apt-get install ${DEBIAN_PACKAGES}`,
  )
  .addOption(new Option('--half <half>', 'of each corpus').choices(['tuning', 'blind']).default('blind'))
  .option('--list', 'also prints the innocent texts that are caught, and the rude ones that are missed')
  .option('--share <folder>', "where the packages' data is", '/usr/share')
  .parse();
const { half, list, share } = command.opts();

function corporaOrExit() {
  try {
    return readCorpora(share);
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
    return command.error(`error: ${error.path} is missing. Run: apt-get install ${DEBIAN_PACKAGES}`);
  }
}

const { innocent, rude } = corporaOrExit();
const isCaught = wordFilter([]);
const inHalf = (texts: string[]) => texts.filter((text) => halfOf(text) === half);
const count = (texts: string[]) => texts.length.toLocaleString('en');
const percent = (part: string[], whole: string[], digits: number) =>
  `${((100 * part.length) / whole.length).toFixed(digits)}%`;
const printRow = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`);

function printHeadings(...headings: string[]) {
  console.log();
  printRow(...headings);
  printRow(...headings.map(() => '---'));
}

printHeadings('Ordinary text', 'Texts', 'Caught', 'Share');
for (const [name, corpus] of Object.entries(innocent)) {
  const texts = inHalf(corpus);
  const caught = texts.filter(isCaught);
  printRow(name, count(texts), count(caught), percent(caught, texts, 3));
  if (list) console.log(caught.join(' / '));
}

for (const [name, corpus] of Object.entries(rude)) {
  const texts = inHalf(corpus);
  const caught = texts.filter(isCaught);
  printHeadings(name, 'Caught', 'Share', 'Of those caught plain');
  printRow(`plain, ${count(texts)} words`, count(caught), percent(caught, texts, 0), '');
  if (list) console.log(texts.filter((text) => !isCaught(text)).join(' / '));
  for (const [how, disguise] of Object.entries(
    name.startsWith('English') ? ENGLISH_DISGUISES : JAPANESE_DISGUISES,
  )) {
    const seenThrough = (text: string) => isCaught(disguise(text));
    const found = texts.filter(seenThrough);
    printRow(how, count(found), percent(found, texts, 0), percent(caught.filter(seenThrough), caught, 1));
    if (list)
      console.log(
        caught
          .filter((text) => !seenThrough(text))
          .map(disguise)
          .join(' / '),
      );
  }
}

printHeadings('Work', 'ms');
for (const [work, time] of Object.entries(timings(innocent['English sayings (fortunes)'])))
  printRow(work, time.toFixed(2));
