// Channel routing: each of NETS nets takes a track in each of two channels, and no two nets share a track.
// It is unsatisfiable where there are more nets than TRACKS.
import { Formula, printIfRun, range } from './common.js';

/**
 * @param {number} tracks
 * @param {number} nets
 */
export function channel(tracks, nets) {
  const formula = new Formula();
  for (const side of range(2)) {
    const takes = range(nets).map((net) => range(tracks).map((track) => formula.variable(side, net, track)));
    for (const choices of takes) formula.add(choices);
    for (const track of range(tracks)) {
      const users = takes.map((choices) => choices[track]);
      formula.atMost(1, users);
    }
  }
  return formula;
}

printIfRun(import.meta.url, channel, { TRACKS: [1, 1000], NETS: [1, 1000] });
