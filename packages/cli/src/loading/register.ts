// For `node --import @millrace/cli/register`, which then runs TypeScript as the command does.
import './loader.js';
