import { createHash, createHmac, pbkdf2, randomUUID } from 'node:crypto';
import { promisify } from 'node:util';

/** A server could otherwise keep a thread busy for hours. */
const MAX_ITERATIONS = 1_000_000;

const fieldsOf = (message: string): Map<string, string> =>
  new Map(message.split(',').map((field) => [field.slice(0, 1), field.slice(2)]));

/**
 * Proves the password without sending it, and has the server prove that it knows it too (RFC 5802).
 * `exchange` sends one message and gives the server's answer.
 */
export async function scram(
  hash: 'sha1' | 'sha256',
  { username, password }: { username: string; password: string },
  exchange: (message: string) => Promise<string>,
): Promise<void> {
  const digest = (data: Buffer | string): Buffer => createHash(hash).update(data).digest();
  const hmac = (key: Buffer, text: string): Buffer => createHmac(hash, key).update(text).digest();
  const nonce = randomUUID();
  const first = `n=${username.replaceAll('=', '=3D').replaceAll(',', '=2C')},r=${nonce}`;

  const challenge = await exchange(`n,,${first}`);
  const { r: joinedNonce, s: salt, i: count } = Object.fromEntries(fieldsOf(challenge));
  const iterations = Number(count);
  if (!joinedNonce?.startsWith(nonce) || !salt || !(iterations > 0))
    throw new Error("the server's login challenge is malformed.");
  if (iterations > MAX_ITERATIONS)
    throw new Error(`the server asks for more than ${MAX_ITERATIONS} rounds of hashing.`);

  const salted = await promisify(pbkdf2)(
    password.normalize('NFKC'),
    Buffer.from(salt, 'base64'),
    iterations,
    digest('').length,
    hash,
  );
  const final = `c=biws,r=${joinedNonce}`;
  const transcript = [first, challenge, final].join();
  const key = hmac(salted, 'Client Key');
  const signature = hmac(digest(key), transcript);
  const proof = Buffer.from(key.map((byte, index) => byte ^ signature.readUInt8(index)));

  const verdict = await exchange(`${final},p=${proof.toString('base64')}`);
  if (
    fieldsOf(verdict).get('v') !== hmac(hmac(salted, 'Server Key'), transcript).toString('base64')
  )
    throw new Error('the server did not prove that it knows the password.');
}
