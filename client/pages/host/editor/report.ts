/** What the editor has to say of its last step. */
export interface Report {
  readonly text: string;
  readonly isTrouble?: boolean;
}
