import { expose } from 'comlink';
import { runPosted } from '../../workers/tasks.js';

expose(runPosted);
