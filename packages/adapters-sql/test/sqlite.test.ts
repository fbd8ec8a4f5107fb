import { sqlite } from './databases.js';
import { storeCases } from './store.cases.js';

const target = sqlite();

storeCases(target);
