import { NO_REF, type Ref } from './store.js';

const PAGE_BITS = 12;
const PAGE = 1 << PAGE_BITS;

/** The constraint of each number. Each subproof uses up numbers, so a page of them is freed once all are dead. */
export class Ids {
  /** The last entry of a page counts its living numbers. */
  private readonly pages: (Int32Array | undefined)[] = [];
  private readonly spare: Int32Array[] = [];

  get(id: number): Ref {
    const page = id > 0 && id >> PAGE_BITS < this.pages.length ? this.pages[id >> PAGE_BITS] : undefined;
    return page === undefined ? NO_REF : page[id % PAGE];
  }

  set(id: number, ref: Ref): void {
    this.pages[id >> PAGE_BITS] ??= this.spare.pop() ?? new Int32Array(PAGE + 1);
    const page = this.pages[id >> PAGE_BITS] as Int32Array;
    if (page[id % PAGE] === NO_REF) page[PAGE]++;
    page[id % PAGE] = ref;
  }

  delete(id: number): void {
    const page = this.pages[id >> PAGE_BITS] as Int32Array;
    page[id % PAGE] = NO_REF;
    if (--page[PAGE] > 0) return;
    this.pages[id >> PAGE_BITS] = undefined;
    this.spare.push(page);
  }
}
