/** `1 matroid`, `2 matroids`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** For text that holds names from the input: they can start no line, hide nothing, and hold no word of a verdict. */
export function harmless(text: string): string {
  return text.replace(/[\s\p{C}]+/gu, ' ').replace(/VERIFIED|REJECTED/g, (word) => word.toLowerCase());
}
