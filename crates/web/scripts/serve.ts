import { context } from "esbuild";
import { DIST } from "./folders.ts";

const LOOPBACK = "127.0.0.1";

export interface Server {
  address: string;
  stop(): Promise<void>;
}

/** Serves the built page on the first free port from 8000. */
export async function serve(): Promise<Server> {
  const files = await context({});
  const { port } = await files.serve({ host: LOOPBACK, servedir: DIST });
  return { address: `http://${LOOPBACK}:${port}/`, stop: () => files.dispose() };
}
