import { type MessagePort, parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import { runPosted } from '../../workers/tasks.js';
import { endpointOf } from './endpoint.js';

expose(runPosted, endpointOf(parentPort as MessagePort));
