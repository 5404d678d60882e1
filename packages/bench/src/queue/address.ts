import { isIP } from 'node:net';
import { InputError, messageOf } from '@plynet/model';

export interface Address {
  /** The URL without user and password: the only form that is ever shown. */
  shown: string;
  options: {
    host: string;
    port: number;
    db: number;
    username?: string;
    password?: string;
    tls?: { servername?: string };
  };
  /** An error's message with the password blanked out. Some servers repeat a command that they refuse. */
  explain(error: unknown): string;
}

const DEFAULT_PORT = 6379;

export function parseAddress(text: string): Address {
  try {
    return addressOf(new URL(text));
  } catch {
    // The text is not repeated, as there is no telling where its password is.
    throw new InputError(
      '--queue: expected redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS, with any special characters of the password percent-encoded',
    );
  }
}

function addressOf(url: URL): Address {
  const wellFormed = /^rediss?:$/.test(url.protocol) && url.hostname !== '' && /^\/?\d*$/.test(url.pathname);
  if (!wellFormed || url.search || url.hash) throw new TypeError('not a Redis URL');
  const [username, password] = [url.username, url.password].map((part) => decodeURIComponent(part) || undefined);
  const host = url.hostname.replace(/^\[|\]$/g, '');
  // Hosts that serve many behind one address route by this name. TLS allows no IP address there.
  const tls = isIP(host) ? {} : { servername: host };
  return {
    shown: `${url.protocol}//${url.host}${url.pathname}`,
    options: {
      host,
      port: Number(url.port || DEFAULT_PORT),
      db: Number(url.pathname.slice(1)),
      username,
      password,
      tls: url.protocol === 'rediss:' ? tls : undefined,
    },
    explain: (error) => {
      // A name with several addresses fails with one error for each, and no message of its own.
      const message = messageOf(error instanceof AggregateError ? error.errors[0] : error);
      return password ? message.replaceAll(password, '***') : message;
    },
  };
}
