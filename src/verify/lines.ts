const NEWLINE = 0x0a;

/** The lines of a file that may be too long for one string. */
export class Lines {
  private readonly starts = [0];

  constructor(private readonly bytes: Buffer) {
    for (let at = 0; at < bytes.length; at++) if (bytes[at] === NEWLINE) this.starts.push(at + 1);
    if (bytes.length > 0 && bytes[bytes.length - 1] !== NEWLINE) this.starts.push(bytes.length + 1);
  }

  get count(): number {
    return this.starts.length - 1;
  }

  at(index: number): string {
    return this.bytes.toString('latin1', this.starts[index], this.starts[index + 1] - 1);
  }
}
