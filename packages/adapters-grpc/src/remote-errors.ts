import { type MessagingError, ValidationError } from '@millrace/core';
import { z } from 'zod';
import type { RemoteError } from './errors.js';
import type { GrpcMetadata } from './metadata.js';

const TRAILER = 'millrace-error-v1-bin';

/** Clients commonly refuse trailers above 8 KiB, and would lose the status with them. */
const MAX_BYTES = 2048;

const schema = z.object({
  name: z.string(),
  code: z.string(),
  endpointId: z.string().optional(),
  permanent: z.boolean(),
  issues: z.array(z.object({ field: z.string(), message: z.string() })).optional(),
});

/** An error as a trailer. Its stack, cause and message stay here. */
export function toTrailers(error: MessagingError): GrpcMetadata {
  const { name, code, endpointId, permanent } = error;
  const issues = error instanceof ValidationError ? error.issues.slice(0, 10) : undefined;
  for (;;) {
    const bytes = Buffer.from(JSON.stringify({ name, code, endpointId, permanent, issues }));
    if (bytes.length <= MAX_BYTES) return { [TRAILER]: bytes };
    if (!issues?.pop()) return {};
  }
}

export function fromTrailers(trailers: GrpcMetadata): RemoteError | undefined {
  const bytes = trailers[TRAILER];
  if (!Buffer.isBuffer(bytes)) return undefined;
  try {
    return schema.parse(JSON.parse(bytes.toString()));
  } catch {
    // The status and its text are the error. This would only have added to them.
    return undefined;
  }
}
