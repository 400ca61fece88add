import type { Request, Response } from 'express';
import type { Right } from '../domain/access.ts';
import type { Fields } from '../domain/declare/field.ts';
import type { Queues } from '../store/queues.ts';
import type { SignedIn } from '../store/sessions.ts';
import type { Store } from '../store/store.ts';
import type { ProviderSettings } from './openid.ts';

export interface WebSettings {
  /** The address at which people reach PAYR, where that is not the one that it listens on. */
  publicUrl?: URL;
  /** How many proxies stand in front, or their addresses. */
  trustProxy?: number | string[];
  provider?: ProviderSettings;
}

export interface Services {
  store: Store;
  queues: Queues;
  web?: WebSettings;
}

export interface OpenCall extends Services {
  request: Request;
  response: Response;
}

export interface Call extends OpenCall {
  user: SignedIn;
}

interface RouteBase {
  method: 'get' | 'post' | 'put' | 'delete';
  /** Below `/api`. */
  path: string;
  summary: string;
  /** The route reads the request's body itself, as an upload does. */
  streamed?: boolean;
  /** The fields of its JSON body, for OpenAPI. A screen's own routes need not give them. */
  takes?: Fields;
}

/** What a handler returns is sent as JSON, unless it has answered by itself. */
export type Route = RouteBase &
  (
    | { right: Right; handle(call: Call): Promise<unknown> }
    | { right: 'anyone'; handle(call: OpenCall): Promise<unknown> }
  );

export const idOf = ({ request }: OpenCall): string => String(request.params.id);
