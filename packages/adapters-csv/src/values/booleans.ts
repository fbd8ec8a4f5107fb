import { type Convert, Unreadable } from './spelling.js';

// Spreadsheets save these in the language of their user.
const TRUE = new Set(
  'true t yes y 1 wahr ja vrai oui verdadero verdadeiro vero sí sì si sim waar'.split(' '),
);
const FALSE = new Set('false f no n 0 falsch nein faux non falso não onwaar nee'.split(' '));

export const booleans: Convert = (cell) => {
  const word = cell.toLowerCase();
  return TRUE.has(word) || (FALSE.has(word) ? false : Unreadable.of(cell, 'is not true or false'));
};
