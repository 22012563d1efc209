/** A set of numbers below a bound, whose members can be listed and drawn. */
export class IndexSet {
  /** Valid up to `size`, in no order. */
  readonly members: Int32Array;
  size = 0;
  /** By number: 1 more than its place, or 0. */
  private readonly places: Int32Array;

  constructor(bound: number) {
    this.members = new Int32Array(bound);
    this.places = new Int32Array(bound);
  }

  add(member: number): void {
    if (this.places[member] !== 0) return;
    this.members[this.size++] = member;
    this.places[member] = this.size;
  }

  delete(member: number): void {
    const place = this.places[member];
    if (place === 0) return;
    const last = this.members[--this.size];
    this.members[place - 1] = last;
    this.places[last] = place;
    this.places[member] = 0;
  }
}
