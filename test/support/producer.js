/** A message producer that a test emits through. `emit` settles with the message's receipt. */
export function manualProducer() {
  const producer = {
    starts: 0,
    stops: 0,
    start(emit, signal) {
      Object.assign(producer, { emit, signal, starts: producer.starts + 1 });
    },
    stop: () => void producer.stops++,
    /** Emits a message, and gives an object whose `state` follows its receipt. */
    track(payload, headers) {
      const receipt = { state: 'open' };
      receipt.ended = producer.emit(payload, headers).then(
        () => void (receipt.state = 'settled'),
        (error) => void Object.assign(receipt, { state: 'failed', error }),
      );
      return receipt;
    },
  };
  return producer;
}
