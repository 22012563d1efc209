// Prints as JSON how long parsing and detection take for one file, in a process of its own.

import { runTask } from '../../../dist/basics/task.js';
import { findGroup } from '../../../dist/cnf/symmetry/group.js';
import { readDimacs } from '../../../dist/formats/dimacs.js';

const start = performance.now();
const cnf = await readDimacs(process.argv[2]);
const parsed = performance.now();
const { generators } = await runTask(findGroup(cnf));
const [parsing, detection] = [(parsed - start) / 1e3, (performance.now() - parsed) / 1e3];
console.log(JSON.stringify({ parsing, detection, generators: generators.length }));
