/** Ends the message of a run that was cut short. */
export async function resumeAdvice(directory: string, output?: string): Promise<string> {
  const { quote } = (await import('shell-quote')).default;
  const command = quote(['isofree', 'resume', directory, ...(output === undefined ? [] : ['-o', output])]);
  return `\nThe finished cubes are kept. Go on with: ${command}`;
}
