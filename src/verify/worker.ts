import { workerData } from 'piscina';
import { PartChecker } from './part.js';
import { serveParts } from './schedule.js';

export default await serveParts(PartChecker, workerData);
