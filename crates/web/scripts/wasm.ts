// Compiles the Rust half to WebAssembly, with whichever toolchain can.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";

export const TARGET = "wasm32-unknown-unknown";
const DEBIAN_RUSTC = "/usr/bin/rustc";
const DEBIAN_CARGO = "/usr/bin/cargo";
const DEBIAN_LINKER = "wasm-ld-19";

const NO_TOOLCHAIN = `No Rust toolchain here can compile to WebAssembly. Install one of these:
  with rustup:  rustup target add ${TARGET}
  on Debian:    apt-get install rustc-web cargo-web rust-web-src lld-19`;

interface Toolchain {
  cargo: string;
  flags: string[];
  env: Record<string, string>;
}

/** What a command prints, or nothing if it is missing or fails. */
function outputOf(command: string, ...args: string[]): string | undefined {
  const done = spawnSync(command, args, { encoding: "utf8" });
  return done.status === 0 ? done.stdout.trim() : undefined;
}

/** The usual compiler, if it has the target's standard library. */
function withTarget(): Toolchain | undefined {
  const library = outputOf("rustc", "--print", "target-libdir", "--target", TARGET);
  return library && existsSync(library) ? { cargo: "cargo", flags: [], env: {} } : undefined;
}

/** Debian's compiler has no standard library for the target, so it builds one from source. */
function fromSource(): Toolchain | undefined {
  const sysroot = outputOf(DEBIAN_RUSTC, "--print", "sysroot");
  const hasSource = sysroot && existsSync(join(sysroot, "lib/rustlib/src/rust/library"));
  if (!hasSource || !existsSync(DEBIAN_CARGO) || !outputOf(DEBIAN_LINKER, "--version")) {
    return undefined;
  }
  return {
    cargo: DEBIAN_CARGO,
    flags: ["-Zbuild-std=std,panic_abort"],
    env: {
      RUSTC: DEBIAN_RUSTC,
      RUSTC_BOOTSTRAP: "1",
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: DEBIAN_LINKER,
    },
  };
}

/** Writes the module and its bindings into a folder. */
export function buildModule(workspace: string, folder: string): void {
  const toolchain = withTarget() ?? fromSource();
  if (!toolchain) throw new Error(NO_TOOLCHAIN);
  const targetDir = join(workspace, "target/wasm");
  const cargo = (command: string, args: string[], env = {}) =>
    execFileSync(command, args, {
      cwd: workspace,
      stdio: "inherit",
      env: { ...process.env, ...env },
    });

  const crate = (name: string) => ["--locked", "--package", name];
  const output = ["--lib", "--profile", "web", "--target", TARGET, "--target-dir", targetDir];
  cargo(
    toolchain.cargo,
    ["build", ...crate("dilcue-web"), ...output, ...toolchain.flags],
    toolchain.env,
  );

  const module = join(targetDir, TARGET, "web/web.wasm");
  const tool = ["--features", "generator", "--profile", "tool"];
  cargo("cargo", ["run", ...crate("dilcue-web-bindgen"), ...tool, "--", module, folder]);
}
