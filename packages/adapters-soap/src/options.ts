import { define, Option, type SourceType, type StepType } from '@millrace/core';
import { z } from 'zod';

/** The options that inbound and outbound gateways share. */
export const gatewayOptions = {
  marshals: z.boolean(),
  marshaller: Option.callback().optional(),
  unmarshaller: Option.callback<unknown, string>().optional(),
  extractPayload: z.boolean().default(true),
  mappedRequestHeaders: z.array(Option.name).default(['STANDARD_REQUEST_HEADERS']),
  mappedReplyHeaders: z.array(Option.name).default(['STANDARD_REPLY_HEADERS']),
};

/** The HTTP endpoint under a gateway, whose own type checks its options. */
export const transportOption = <
  Spec extends { [define](): unknown },
  Type extends SourceType | StepType,
>() =>
  z
    .custom<Spec>()
    .transform((spec) => spec[define]() as { type: Type; options: unknown })
    .pipe(Option.nested<Type>('an HTTP endpoint'));

/** The headers that are mapped by their exact names. Each is XML, or data if a WSDL declares it. */
export type NamedHeaders<Pattern extends string> = string extends Pattern
  ? unknown
  : {
      readonly [
        Name in Exclude<
          Pattern,
          `${string}*${string}` | `!${string}` | `${string}STANDARD_${string}` | `ws_${string}`
        >
      ]?: unknown;
    };
