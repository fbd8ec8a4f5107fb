import { AccessDeniedError } from '../errors/errors.js';
import type { Identity } from '../runtime/ambient.js';
import { ERROR_CHANNEL } from './built-in.js';
import type { ChannelInterceptor, InterceptedChannel } from './interceptors.js';

/** Roles, of which the caller needs one, or a test of the caller. */
export type Permission = readonly string[] | ((identity: Identity) => boolean);

/** Who may use the channels whose names match. An action without a permission is open to all. */
export interface AccessPolicy {
  /** Must match the whole name. Every channel by default. */
  channels?: RegExp;
  send?: Permission;
  receive?: Permission;
}

/** Interceptors that guard channels. Give them to a channel, or to the context for all channels. */
export const ChannelSecurity = {
  /** Refuses, with an `AccessDeniedError`, callers who are unknown or lack the permission. */
  policies(...policies: AccessPolicy[]): ChannelInterceptor {
    const rules = policies.map(({ channels = /.*/s, ...permissions }) => ({
      names: new RegExp(`^(?:${channels.source})$`, channels.flags.replace(/[gym]/g, '')),
      ...permissions,
    }));
    const check = (action: 'send' | 'receive', { name, identity }: InterceptedChannel): void => {
      // Errors are published by the runtime, which has no identity.
      if (action === 'send' && name === ERROR_CHANNEL) return;
      for (const { names, [action]: permission } of rules) {
        if (!permission || !names.test(name) || (identity && allows(permission, identity)))
          continue;
        const who = identity ? `'${identity.name}'` : 'A caller with no identity';
        throw new AccessDeniedError(`${who} may not ${action} on the channel '${name}'.`);
      }
    };
    return {
      preSend(message, channel) {
        check('send', channel);
        return message;
      },
      preReceive(channel) {
        check('receive', channel);
        return true;
      },
    };
  },

  /** Carries the sender's identity across an in-memory hand-off, for as long as its handling lasts. */
  propagateIdentity(): ChannelInterceptor {
    return { propagatesIdentity: true };
  },
};

function allows(permission: Permission, identity: Identity): boolean {
  if (typeof permission === 'function') return permission(identity);
  return permission.some((role) => identity.roles?.includes(role));
}
