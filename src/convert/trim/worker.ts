import { workerData } from 'piscina';
import { serveParts } from '../../verify/schedule.js';
import { PartTrimmer } from './part.js';

export default await serveParts(PartTrimmer, workerData);
