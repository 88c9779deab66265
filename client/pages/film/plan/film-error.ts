export type FilmProblem =
  | 'insecure'
  | 'noEncoder'
  | 'noWebgl'
  | 'tooLarge'
  | 'noRoom'
  | 'gpuLost'
  | 'soundUnreadable'
  | 'emptyShow'
  | 'hostsOnly';

/** A failure that the page has words for, in both languages. */
export class FilmError extends Error {
  readonly problem: FilmProblem;

  constructor(problem: FilmProblem, options?: ErrorOptions) {
    super(problem, options);
    this.problem = problem;
  }
}
