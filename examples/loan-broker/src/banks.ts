export interface Application {
  readonly amount: number;
  readonly years: number;
  readonly creditScore: number;
}

export interface Quote {
  readonly bank: string;
  /** Yearly interest, in percent. */
  readonly rate: number;
}

export interface Bank {
  readonly lendsTo: (application: Application) => boolean;
  readonly quote: (application: Application) => Promise<Quote>;
}

function bank(name: string, terms: { minScore: number; maxAmount: number; rate: number }): Bank {
  return {
    lendsTo: ({ creditScore, amount }) =>
      creditScore >= terms.minScore && amount <= terms.maxAmount,
    quote: ({ years }) => Promise.resolve({ bank: name, rate: terms.rate + years / 4 }),
  };
}

export const premier = bank('Premier', { minScore: 750, maxAmount: 1_000_000, rate: 3 });
export const highStreet = bank('High Street', { minScore: 600, maxAmount: 100_000, rate: 5 });
export const lastResort = bank('Last Resort', { minScore: 400, maxAmount: 20_000, rate: 12 });

const scores = new Map([
  ['C-1', 790],
  ['C-2', 640],
]);

/** The credit bureau. It thinks little of strangers. */
export const creditScoreOf = (customer: string) => Promise.resolve(scores.get(customer) ?? 300);
