// Every order follows from its number, so that the checker needs no record of what was sent.

/** An order of one to five items. Each is priced differently, so that a stray one shows. */
export function orderOf(number) {
  const items = Array.from({ length: 1 + (number % 5) }, (_, index) => ({
    order: number,
    quantity: 1 + index,
    price: 100 + number * 7 + index,
  }));
  return { number, items };
}

/** What the flow must make of an order: the amount of each item once, in their order. */
export function invoiceOf(number) {
  const amounts = orderOf(number).items.map(({ quantity, price }) => quantity * price);
  return { order: number, amounts };
}
