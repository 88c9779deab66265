import { CONTEST_LIMITS, type Tally } from '../../shared/protocol/contest.ts';
import type { Entry, Vote } from './contest.ts';

/** Who the voters are by now. */
export interface Electorate {
  /** A browser that has since been paired is the guest whom it became. */
  personOf(guest: string): string;
  isBanned(guest: string): boolean;
  isJudge(guest: string): boolean;
}

const mean = (scores: readonly number[]) =>
  scores.reduce((sum, score) => sum + score, 0) / (scores.length || 1);

/** One vote for each person, and none from the entrant, from a banned guest, or in marks from one who no longer judges. */
export function tallyOf(
  entry: Entry,
  votes: Iterable<Vote>,
  { personOf, isBanned, isJudge }: Electorate,
): Tally {
  const byPerson = new Map<string, Vote>();
  for (const vote of votes) {
    const person = personOf(vote.guest);
    if (isBanned(person) || (vote.isMark && !isJudge(person))) continue;
    if (person === vote.guest || !byPerson.has(person)) byPerson.set(person, vote);
  }
  byPerson.delete(personOf(entry.guest));

  const [stars, marks] = [false, true].map((isMark) =>
    [...byPerson.values()].filter((vote) => vote.isMark === isMark).map(({ score }) => score),
  );
  const shares = [mean(stars) / CONTEST_LIMITS.stars, mean(marks) / CONTEST_LIMITS.marks].filter(Boolean);
  return {
    votes: stars.length,
    stars: mean(stars),
    judges: marks.length,
    marks: mean(marks),
    score: Math.round(1000 * mean(shares)) / 10,
  };
}

/** The best first, by score and then by the number of votes. Those equal in both share a rank. */
export function ranked<Item extends { readonly tally: Tally }>(
  items: readonly Item[],
): (Item & { rank: number })[] {
  const compare = ({ tally: a }: Item, { tally: b }: Item) => b.score - a.score || b.votes - a.votes;
  const sorted = items.toSorted(compare);
  return sorted.map((item) => ({
    ...item,
    rank: 1 + sorted.findIndex((other) => compare(other, item) === 0),
  }));
}
