import { API, int16, int32, string } from '#test/servers/kafka-mock';

export const CODES = {
  notLeader: 6,
  tooLarge: 10,
  notEnoughReplicas: 19,
  notAuthorized: 29,
};

/** For a front: refuses each produce request for which `codeFor(body)` gives an error code. */
export function refusing(codeFor) {
  return {
    answer(key, body) {
      const code = key === API.produce && codeFor(body);
      if (!code) return undefined;
      // One topic with one partition, whose three offsets and the throttle time are zero.
      return [int32(1), string('any'), int32(1), int32(0), int16(code), Buffer.alloc(28)];
    },
  };
}
