/** What the command tells the shell. An answer that is not proven best is still an answer. */
export const EXIT = {
  answered: 0,
  badInput: 1,
  badUsage: 2,
  cannotWrite: 3,
  defect: 70,
  interrupted: 130,
} as const;

/** An end to the run that the user can mend. Its message is already in the command's terms. */
export class Failure extends Error {
  constructor(readonly exitCode: number, message: string) {
    super(message);
  }
}

/** A fault in the arguments, as opposed to one in the files. */
export function badUsage(message: string): Failure {
  return new Failure(EXIT.badUsage, message);
}
