import * as v from 'valibot';

/** `address` is the proxy's HOST:PORT. A login goes to no other. */
export const ProxyLogin = v.object({ address: v.string(), username: v.string(), password: v.string() });
export type ProxyLogin = v.InferOutput<typeof ProxyLogin>;
