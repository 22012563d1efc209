import { createRequire } from 'node:module';

/** Ends the message of a run that was cut short. */
export function resumeAdvice(directory: string, output?: string): string {
  // Loaded late to start quickly, and at once, since the command may be ending.
  const { quote }: typeof import('shell-quote') = createRequire(import.meta.url)('shell-quote');
  const command = quote(['isofree', 'resume', directory, ...(output === undefined ? [] : ['-o', output])]);
  return `\nThe finished cubes are kept. Go on with: ${command}`;
}
